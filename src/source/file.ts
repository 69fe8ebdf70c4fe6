import { FORMAT_VERSION, type Entry, type SourceTypes } from './format';

const HEADER = '// Written by `apidocket types` from the source. Do not edit: run that command again.';

/**
 * The text of the file. Each entry is JSON in a string, which costs the app's compiler next to nothing,
 * and in which no comment can be taken for code.
 */
export function fileText(entries: readonly Entry[]): string {
  return [
    HEADER,
    '/* eslint-disable */',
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

/** The entries of a file's text, each as its line under its kind and id. */
export function linesByEntry(text: string): Map<string, string> {
  const lines = text.matchAll(/^ *'\{"entry":"(\w+)","id":"(.*?)",.*$/gm);
  return new Map([...lines].map(([line, kind, id]) => [`${kind} ${id}`, line]));
}

/** The entries of the file's export. Throws if one is not as it was written. */
export function readEntries({ entries }: SourceTypes): Entry[] {
  return entries.map((line) => JSON.parse(line) as Entry);
}

function escape(json: string): string {
  return json
    .replace(/[\\']/g, '\\$&')
    .replace(
      /[\u0085\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
      (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}
