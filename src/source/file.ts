import { isEntry } from './entry-rules';
import { FORMAT_VERSION, type Entry, type SourceTypes } from './format';
import { upgrade } from './upgrade/upgrade';

const HEADER = '// Written by `apidocket types` from the source. Do not edit: run that command again.';

/**
 * The text of the file. Each entry is JSON in a string, which costs the app's compiler next to nothing,
 * and in which no comment can be taken for code.
 */
export function fileText(entries: readonly Entry[]): string {
  return [
    HEADER,
    '// prettier-ignore',
    `export const sourceTypes: { version: number; entries: string[] } = { version: ${FORMAT_VERSION}, entries: [`,
    ...entries.map((entry) => `  '${escape(JSON.stringify(entry))}',`),
    '] };',
    '',
  ].join('\n');
}

/** Whether a text is such a file, and so may be replaced. */
export function isOurFile(text: string): boolean {
  return text.trim() === '' || text.includes(HEADER);
}

/** A string literal in either kind of quotes, as a formatter may leave it. */
const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\.)*`/g;

/** What a file's text says, however a formatter or linter has laid it out: each entry under its kind and id. */
export function meaningOf(text: string): Map<string, string> {
  const body = text.slice(text.indexOf('export '));
  const lines = (body.match(STRING) ?? []).map((literal) =>
    literal
      .slice(1, -1)
      .replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code?: string, mark = '') =>
        code ? String.fromCharCode(parseInt(code, 16)) : mark,
      ),
  );
  const named = lines.map((line): [string, string] => [
    /^\{"entry":"(\w+)","id":"(.*?)"/.exec(line)?.slice(1).join(' ') ?? 'an edited entry',
    line,
  ]);
  return new Map([['the format', /version['"]?: *(\d+)/.exec(body)?.[1] ?? ''], ...named]);
}

/** The entries of the file's export, without those that are not as they were written. */
export function readEntries({ version, entries: lines }: SourceTypes): {
  entries: Entry[];
  hasEdited: boolean;
} {
  const entries = lines
    .map(parsed)
    .filter(isEntry)
    .map((entry) => upgrade(entry, version));
  return { entries, hasEdited: entries.length < lines.length };
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function escape(json: string): string {
  return json
    .replace(/[\\']/g, '\\$&')
    .replace(
      /[\u0085\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
      (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}
