import { readVariable, type Token } from './path-tokens';

const TOKEN = /\\([^])|([/.]?)(?::(\w+)(?:\((.*?)\))?|\((.*?)\))([?*+])?|\}([?*+])?|[^]/g;

/** Reads a path as `@koa/router` does: braces only group, and `?`, `*` and `+` follow what they apply to. */
export function tokenizeKoaPath(path: string): Token[] | undefined {
  const tokens: Token[] = [];
  let group: Token[] | undefined;
  let unnamed = 0;
  for (const match of path.matchAll(TOKEN)) {
    const [text, escaped, separator = '', name, namedPattern, barePattern, modifier, groupModifier] = match;
    const list = group ?? tokens;
    if (name !== undefined || barePattern !== undefined) {
      const repeats = modifier === '*' || modifier === '+';
      const variable = readVariable(
        name ?? String(unnamed++),
        repeats ? undefined : (namedPattern ?? barePattern),
        repeats,
        'koa',
      );
      if (!variable) return undefined;
      if (modifier === '?' || modifier === '*') list.push([separator, variable]);
      else list.push(separator, variable);
    } else if (text === '{' && !group) {
      group = [];
    } else if (text.startsWith('}') && group) {
      // A group that can repeat is documented with one occurrence.
      tokens.push(...(groupModifier === '?' || groupModifier === '*' ? [group] : group));
      group = undefined;
    } else if (/^[{}()?*+]/.test(text)) {
      return undefined;
    } else {
      list.push(escaped ?? text);
    }
  }
  return group ? undefined : tokens;
}
