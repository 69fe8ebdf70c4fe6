import { ApiModelProperty } from 'apidocket';
import type { Request, Response } from 'express';
import { Middleware, type ExpressErrorMiddlewareInterface } from 'routing-controllers';

/** The body of every error. */
export class Failure {
  @ApiModelProperty({ type: 'int', description: 'The HTTP status' })
  code!: number;

  message!: string;
}

@Middleware({ type: 'after' })
export class ErrorHandler implements ExpressErrorMiddlewareInterface {
  error(error: Error & { httpCode?: number; status?: number }, _request: Request, response: Response): void {
    const code = error.httpCode ?? error.status ?? 500;
    if (code === 500) console.error(error);
    const failure: Failure = { code, message: code === 500 ? 'Internal error' : error.message };
    response.status(code).json(failure);
  }
}
