/** Matches an escape, a character class, a quantifier in braces, or an unpaired bracket. */
const PART =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|k<\w+>|[^])|\[(?:\\[^]|[^\]])*\]|\{\d+,?\d*\}|[{}\]]/g;
/** Inside a character class, matches an escape, or a hyphen beside `\d`, `\s` or `\w`, where it makes no range. */
const CLASS_PART = /\\[dDsSwW]-(?!\])|-(?=\\[dDsSwW])|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|[^])/g;
const KNOWN_ESCAPE = /^\\(?:[dDsSwWbBfnrtv\d^$\\.*+?()[\]{}|/]|[^]{2,})$/;

/** A RegExp as a schema's `pattern`; undefined if a flag changes what it matches, as a pattern has no flags. */
export function patternOf({ source, flags, unicode }: RegExp): string | undefined {
  if (/[imsv]/.test(flags)) return undefined;
  return unicode ? source : inUnicodeMode(source);
}

/**
 * Rewrites a pattern so that it means the same with and without the `u` flag; undefined if that is impossible.
 * Validators such as Ajv compile patterns in Unicode mode, which rejects `\@`, `[\w-.]` and a lone brace.
 */
export function inUnicodeMode(source: string): string | undefined {
  const strict = source.replace(PART, (part) => {
    if (part.startsWith('[')) return part.replace(CLASS_PART, strictClassPart);
    if (part.startsWith('\\')) return strictEscape(part);
    return part.length === 1 ? `\\${part}` : part;
  });
  try {
    new RegExp(strict, 'u');
    return strict;
  } catch {
    return undefined;
  }
}

function strictClassPart(part: string): string {
  if (part === '\\-' || part === '-') return '\\x2D';
  return part.endsWith('-') ? `${part.slice(0, -1)}\\x2D` : strictEscape(part);
}

function strictEscape(escape: string): string {
  return KNOWN_ESCAPE.test(escape) ? escape : escape.slice(1);
}

/** Matches the digits that are only syntax: in quantifiers, and in escapes of characters other than digits. */
const DIGITS_AS_SYNTAX = /\{[\d,]+\}|\\(?:x|u00)(?!3\d)[\da-f]{2}/gi;

/**
 * Whether a pattern may match a number. When in doubt it returns true: for any digit, or a class that can contain one.
 */
export function mayMatchDigits(pattern = ''): boolean {
  return /\d|\\[dwSpP]|\.|\[\^/.test(pattern.replace(DIGITS_AS_SYNTAX, ''));
}
