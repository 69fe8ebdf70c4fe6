import type { ValidationError } from 'class-validator';
import type { Request, Response } from 'express';
import { Middleware, type ExpressErrorMiddlewareInterface } from 'routing-controllers';

/** An error that a client can act on. The document lists each code under the operations that can throw it. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** The body of every error response */
interface ErrorBody {
  /** A stable code to branch on */
  code: string;
  message: string;
  /**
   * The validation rules that the request broke
   * @example ["id must be an integer number"]
   */
  details?: string[];
}

/** What routing-controllers and the JSON parser add to the errors that they throw. */
interface FrameworkError extends Error {
  httpCode?: number;
  status?: number;
  errors?: ValidationError[];
}

@Middleware({ type: 'after' })
export class ErrorHandler implements ExpressErrorMiddlewareInterface {
  error(error: FrameworkError, _request: Request, response: Response<ErrorBody>): void {
    const status = error.httpCode ?? error.status ?? 500;
    if (status >= 500) console.error(error);
    response.status(status).json(bodyOf(error, status));
  }
}

function bodyOf(error: FrameworkError, status: number): ErrorBody {
  if (error instanceof ApiError) return { code: error.code, message: error.message };
  if (error.errors) {
    return {
      code: 'VALIDATION_FAILED',
      message: 'Some values are not valid',
      details: brokenRules(error.errors),
    };
  }
  if (status === 401) return { code: 'NOT_SIGNED_IN', message: 'Send your API key as a bearer token' };
  if (status === 403) return { code: 'NOT_ALLOWED', message: 'Your role does not allow this' };
  if (status < 500) return { code: 'MALFORMED_REQUEST', message: error.message };
  return { code: 'INTERNAL_ERROR', message: 'Something broke on our side' };
}

function brokenRules(errors: ValidationError[]): string[] {
  return errors.flatMap(({ constraints = {}, children = [] }) => [
    ...Object.values(constraints),
    ...brokenRules(children),
  ]);
}
