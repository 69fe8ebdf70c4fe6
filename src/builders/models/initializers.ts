// Decides whether a property's initial value is the same in every run. A new instance cannot show that, since
// `Date.now()` gives one number twice within a millisecond. So the initializer is read from the class's own text.
import { derivationOf } from '../../decorators/derived-classes';
import { lineage, type Class } from '../../support/class';
import { escapeRegExp } from '../../support/names';

/** What an initializer is made of: only literals, also the names of constants, or anything else, such as a call. */
export type InitializerKind = 'literal' | 'constant' | 'computed';

/** A string literal without substitutions, a word, `++`, `--`, or any other character that is not a space. */
const TOKEN = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`$\\]*`|[\w$]+|\+\+|--|\S/g;
const MAY_VARY = new Set(['(', '`', '++', '--', '=', 'new', 'this', 'process']);
const LITERAL_WORDS = new Set(['true', 'false', 'null']);

/** The kind of a property's initializer, in the nearest class that assigns it. */
export function initializerKindOf(model: Class, key: string): InitializerKind {
  for (const owner of lineage(model)) {
    const source = derivationOf(owner)?.source;
    if (source) return initializerKindOf(source, key);
    const tokens = assignmentsIn(Function.prototype.toString.call(owner), key).flat();
    if (tokens.length === 0) continue;
    if (tokens.some((token) => MAY_VARY.has(token))) return 'computed';
    return tokens.some(isVariable) ? 'constant' : 'literal';
  }
  return 'computed';
}

/** The tokens of each value that a class assigns to a property. */
function assignmentsIn(classText: string, key: string): string[][] {
  const name = escapeRegExp(key);
  // Compilers write a field as `key = …`, perhaps after its comment, `this.key = …` or `defineProperty(this, "key", …)`.
  const starts = new RegExp(
    `(?:(?:this\\.|(?:[{};]|\\*/)\\s*|^\\s*)${name}\\s*=(?![=>])|this,\\s*["']${name}["'],)`,
    'gm',
  );
  return [...classText.matchAll(starts)].map((start) =>
    expressionAt(classText.slice(start.index + start[0].length)),
  );
}

/** The tokens up to the end of the expression that the text starts with. */
function expressionAt(text: string): string[] {
  const tokens: string[] = [];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (depth === 0 && [';', ',', ')', '}'].includes(token)) break;
    if (['(', '[', '{'].includes(token)) depth++;
    if ([')', ']', '}'].includes(token)) depth--;
    tokens.push(token);
  }
  return tokens;
}

/** Whether a token is a name, other than the key of an object literal. */
function isVariable(token: string, index: number, tokens: readonly string[]): boolean {
  const isKey = tokens[index + 1] === ':' && ['{', ','].includes(tokens[index - 1] ?? '');
  return /^[A-Za-z_$]/.test(token) && !LITERAL_WORDS.has(token) && !isKey;
}
