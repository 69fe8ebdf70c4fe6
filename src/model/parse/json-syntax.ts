import type { JSONVisitor } from 'jsonc-parser';
import { messageOf } from '../../support/errors';
import { LIMITS } from '../../support/limits';
import { show } from '../../support/wording';
import { parseErrorAt, pasteHint, SwaggerParseError, tooDeepAt } from './source';

/** Our message for each error code of jsonc-parser. `token` is the text that it stopped at. */
const REASONS: Record<string, (token: string) => string> = {
  InvalidSymbol: (token) =>
    `Unexpected ${token}. Use a finite number, true, false, null, or text in straight double quotes.`,
  InvalidNumberFormat: (token) => `${token} is not a number.`,
  UnexpectedEndOfNumber: (token) => `${token} is not a number.`,
  PropertyNameExpected: (token) => `Expected a key in double quotes, but found ${token}.`,
  ValueExpected: (token) => `Expected a value, but found ${token}.`,
  ColonExpected: (token) => `Expected a colon, but found ${token}.`,
  CommaExpected: (token) => `Expected a comma or a closing bracket, but found ${token}.`,
  CloseBraceExpected: (token) => `Expected '}', but found ${token}.`,
  CloseBracketExpected: (token) => `Expected ']', but found ${token}.`,
  EndOfFileExpected: (token) => `Found ${token} after the end of the document.`,
  InvalidCommentToken: () => 'JSON has no comments.',
  UnexpectedEndOfComment: () => 'JSON has no comments.',
  UnexpectedEndOfString: () =>
    'This string does not end on its line. Close it, or write a line break as \\n.',
  InvalidUnicode: () => 'This string has a \\u without four hexadecimal digits.',
  InvalidEscapeCharacter: () => 'This string has an invalid escape. Write a backslash as \\\\.',
  InvalidCharacter: () => 'This string has a control character. Escape it, as in \\t.',
};

/** Whether a file is meant as JSON. */
export function opensLikeJson(text: string): boolean {
  return /^\s*(\{\s*"|(\{\s*)?\/[/*])/.test(text);
}

/** Parses JSON, or throws an error with the place where it is broken. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw locateError(text) ?? parseErrorAt(text, 0, `Broken JSON. ${messageOf(error)}.`);
  }
}

/** `JSON.parse` often gives no position, so jsonc-parser reads a broken text again. */
function locateError(text: string): SwaggerParseError | undefined {
  try {
    throwFirstError(text);
  } catch (error) {
    // Any other error means that the library did not load, as happens in a bundle made by esbuild.
    if (error instanceof SwaggerParseError) return error;
  }
  return undefined;
}

function throwFirstError(text: string): void {
  const { visit, printParseErrorCode } = require('jsonc-parser') as typeof import('jsonc-parser');
  let depth = 0;
  const open = (offset: number): void => {
    if (++depth > LIMITS.nesting) throw tooDeepAt(text, offset);
  };
  const close = (): void => void depth--;
  const visitor: JSONVisitor = {
    onObjectBegin: open,
    onArrayBegin: open,
    onObjectEnd: close,
    onArrayEnd: close,
    onError(code, offset, length) {
      throw syntaxError(text, offset, text.slice(offset, offset + length), printParseErrorCode(code));
    },
  };
  visit(text, visitor, { disallowComments: true });
}

function syntaxError(text: string, offset: number, token: string, code: string): SwaggerParseError {
  const before = text.slice(0, offset).trimEnd();
  if (before.endsWith(',') && (token === ']' || token === '}'))
    return parseErrorAt(
      text,
      before.length - 1,
      'Broken JSON. It allows no trailing comma: remove this one.',
    );
  const reason = REASONS[code]?.(token === '' ? 'the end of the file' : show(token)) ?? code;
  return parseErrorAt(text, offset, `Broken JSON. ${reason}${pasteHint(text)}`);
}
