import { ApiModelProperty } from 'apidocket';
import { Interceptor, type Action, type InterceptorInterface } from 'routing-controllers';

/** What every successful body is wrapped in. */
export class Envelope {
  @ApiModelProperty({ type: 'int', description: '0 on success', example: 0 })
  code = 0;

  /** @example ok */
  message = 'ok';

  data: unknown;

  constructor(data: unknown) {
    this.data = data;
  }
}

@Interceptor()
export class EnvelopeInterceptor implements InterceptorInterface {
  intercept(_action: Action, result: unknown): Envelope | undefined {
    return result === undefined ? undefined : new Envelope(result);
  }
}
