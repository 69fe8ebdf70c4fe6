import { ApiDocsError } from '../../support/errors';
import { LIMITS } from '../../support/limits';

/** A file that cannot be read as an API document. Line and column count from 1. */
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

/** A parse error at an offset in the text. */
export function parseErrorAt(
  text: string,
  offset: number,
  message: string,
  code?: string,
): SwaggerParseError {
  const before = text.slice(0, offset);
  const lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
  const line = (before.match(/\r\n?|\n/g)?.length ?? 0) + 1;
  return new SwaggerParseError(message, line, before.length - lineStart + 1, code);
}

/** The error for a file that is nested too deeply. */
export function tooDeepAt(text: string, offset: number): SwaggerParseError {
  return parseErrorAt(
    text,
    offset,
    `The file is deeper than the nesting limit of ${LIMITS.nesting} levels. Use $ref.`,
    'limit',
  );
}

/** A hint about what copying from a web page can leave in a file, which a parser's own message does not explain. */
export function pasteHint(text: string): string {
  if (/^\s*```/.test(text)) return ' Remove the Markdown fence around the document.';
  return /(^|:) *\u00A0/m.test(text) ? ' Replace the no-break spaces with plain ones.' : '';
}
