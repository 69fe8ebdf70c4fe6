import { Get, JsonController } from 'routing-controllers';

@JsonController('/globbed')
export class GlobbedController {
  @Get()
  show() {
    return 1;
  }
}
