// The text of the types file, and the entries in its export.
import { append } from '../support/lists';
import { compareText } from '../support/names';
import { isEntry } from './entry-rules';
import { FORMAT_VERSION, type Entry, type HandlerEntry, type SourceTypes } from './format';
import { layOut, REST } from './layout';
import { keyOf, withStableIds } from './references';
import { upgrade } from './upgrade/upgrade';

const HEADER = '// Written by `apidocket types` from the source. Do not edit: run that command again.';

/**
 * The text of the file. Each entry is JSON in a string, which costs the app's compiler next to nothing, and in which
 * no comment can be taken for code. `earlier` is the text that it replaces, whose lines keep their places.
 */
export function fileText(entries: readonly Entry[], earlier = ''): string {
  const { blocks, rest } = layOut(withoutMemberLists(withStableIds(entries)), keysIn(earlier));
  const lineOf = (entry: Entry): string => `  '${escape(JSON.stringify(entry))}',`;
  return [
    HEADER,
    '// prettier-ignore',
    `export const sourceTypes: { version: number; entries: string[] } = { version: ${FORMAT_VERSION}, entries: [`,
    ...blocks.flatMap(({ owner, used }) => {
      const title = owner.id.replace(/[^\p{L}\p{N}_$#.]/gu, '_');
      // Git reports a conflict between changes that touch, so these comments keep a block apart from a new neighbour.
      return [`  // #region ${title}`, ...[owner, ...used].map(lineOf), `  // #endregion ${title}`];
    }),
    `  ${REST}`,
    ...rest.map(lineOf),
    '] };',
    '',
  ].join('\n');
}

/** Whether a text is such a file, and so may be replaced. */
export function isOurFile(text: string): boolean {
  return text.trim() === '' || text.includes(HEADER);
}

/** A string literal in any kind of quotes, as a formatter may leave it. */
const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\.)*`/g;

/** What a file's text says, however it has been formatted or merged: each entry's JSON under its kind and id. */
export function meaningOf(text: string): Map<string, string> {
  const body = text.slice(text.indexOf('export '));
  const meaning = new Map([['the format', /version['"]?: *(\d+)/.exec(body)?.[1] ?? '']]);
  if (/^<{7}/m.test(body)) meaning.set('the markers of a merge conflict', '');
  for (const [key, line] of linesIn(body)) {
    // Two branches may each have added the entry, which is harmless if they agree.
    const other = meaning.get(key) ?? line;
    meaning.set(key, other === line ? line : other + line);
  }
  return meaning;
}

/** The keys of a file's entries in order, with `REST` in its place. A file of an older format has no such order. */
function keysIn(text: string): string[] {
  const [start, end] = [text.indexOf('export '), text.lastIndexOf(REST)];
  if (end < 0) return [];
  const keysOf = (part: string): string[] => linesIn(part).map(([key]) => key);
  return [...keysOf(text.slice(start, end)), REST, ...keysOf(text.slice(end))];
}

function linesIn(code: string): [key: string, json: string][] {
  return (code.match(STRING) ?? []).map((literal): [string, string] => {
    const json = unescape(literal.slice(1, -1));
    return [/^\{"entry":"(\w+)","id":"(.*?)"/.exec(json)?.slice(1).join(' ') ?? 'an edited entry', json];
  });
}

/** The entries of the file's export in the current format. Those that were edited, or merged badly, are left out. */
export function readEntries({ version, entries: lines }: SourceTypes): {
  entries: Entry[];
  hasEdited: boolean;
} {
  const distinct = [...new Set(lines)];
  const byKey = new Map<string, Entry[]>();
  for (const entry of distinct.map(parse).filter(isEntry))
    append(byKey, keyOf(entry), upgrade(entry, version));
  const entries = [...byKey.values()].filter((same) => same.length === 1).flat();
  // The order of the lines depends on the file's history, and the document must not.
  entries.sort((a, b) => compareText(a.id, b.id));
  return { entries: withMemberLists(entries), hasEdited: entries.length < distinct.length };
}

/** A controller's line does not list its handlers, or every new handler would change it. */
function withoutMemberLists(entries: readonly Entry[]): Entry[] {
  const recorded = new Set(
    entries.flatMap((entry) =>
      entry.entry === 'controller' ? entry.recorded.map((key) => `${entry.id}.${key}`) : [],
    ),
  );
  return entries.map((entry) => {
    if (entry.entry === 'controller') return { ...entry, decorated: [], recorded: [] };
    return entry.entry === 'handler' && !recorded.has(entry.id) ? { ...entry, mayBeNoRoute: true } : entry;
  });
}

function withMemberLists(entries: Entry[]): Entry[] {
  const handlers = new Map<string, HandlerEntry[]>();
  for (const entry of entries)
    if (entry.entry === 'handler') append(handlers, entry.id.replace(/\..*/s, ''), entry);
  return entries.map((entry) => {
    if (entry.entry !== 'controller' || entry.decorated.length > 0) return entry;
    const own = handlers.get(entry.id) ?? [];
    const keysOf = (list: HandlerEntry[]): string[] => list.map(({ id }) => id.slice(entry.id.length + 1));
    return {
      ...entry,
      decorated: keysOf(own),
      recorded: keysOf(own.filter(({ mayBeNoRoute }) => !mayBeNoRoute)),
    };
  });
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** JSON as the content of a single-quoted literal, without characters that end a line or reverse the text. */
function escape(json: string): string {
  return json
    .replace(/[\\']/g, '\\$&')
    .replace(
      /[\u0085\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

function unescape(content: string): string {
  return content.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code?: string, character = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : character,
  );
}
