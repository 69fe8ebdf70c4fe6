/** An escape, a character class, a quantifier in braces, or a bracket that stands alone. */
const PART =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|k<\w+>|[^])|\[(?:\\[^]|[^\]])*\]|\{\d+,?\d*\}|[{}\]]/g;
/** In a class: a hyphen beside `\d`, `\s` or `\w`, where it makes no range; or any other escape. */
const CLASS_PART = /\\[dDsSwW]-(?!\])|-(?=\\[dDsSwW])|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|[^])/g;
const KNOWN_ESCAPE = /^\\(?:[dDsSwWbBfnrtv\d^$\\.*+?()[\]{}|/]|[^]{2,})$/;

/** A RegExp as a schema's `pattern`; undefined when a flag widens it, as a pattern has no flags. */
export function patternOf({ source, flags, unicode }: RegExp): string | undefined {
  if (/[imsv]/.test(flags)) return undefined;
  return unicode ? source : inUnicodeMode(source);
}

/**
 * Validators such as Ajv compile patterns in Unicode mode, which refuses `\@`, `[\w-.]` and a lone brace.
 * This writes the same pattern so that both modes read it alike; undefined if it cannot be.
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

/** Quantifiers, and escapes of characters that are no digit. */
const DIGITS_AS_SYNTAX = /\{[\d,]+\}|\\(?:x|u00)(?!3\d)[\da-f]{2}/gi;

/** Whether a pattern may match a number. It says yes when in doubt: for a digit, or a class that can hold one. */
export function mayMatchDigits(pattern = ''): boolean {
  return /\d|\\[dwSpP]|\.|\[\^/.test(pattern.replace(DIGITS_AS_SYNTAX, ''));
}
