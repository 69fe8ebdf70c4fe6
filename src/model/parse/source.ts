import { ApiDocsError } from '../../support/errors';

/** A file that cannot be read as Swagger 2.0. Line and column count from 1. */
export class SwaggerParseError extends ApiDocsError {
  override readonly name: string = 'SwaggerParseError';

  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
    code = 'syntax',
  ) {
    super([{ code, where: `line ${line}, column ${column}`, message }]);
  }
}

/** The error for a fault at an offset in the text. */
export function faultAt(text: string, offset: number, message: string, code?: string): SwaggerParseError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return new SwaggerParseError(message, lines.length, (lines.at(-1) ?? '').length + 1, code);
}
