import { IsInt } from 'class-validator';
import { Get, JsonController } from 'routing-controllers';

export interface Product {
  code: string;
}

export class User {
  @IsInt() number: number = 7;
}

@JsonController('/legacy')
export class FormController {
  @Get('/product')
  async product(): Promise<Product> {
    return { code: 'a' };
  }

  @Get('/user')
  async user() {
    return new User();
  }
}
