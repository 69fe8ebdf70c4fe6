import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './scratch';

export const readPage = (page: string) => readFileSync(join(ROOT, page), 'utf8');

const inDocs = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' });

/** The manual's pages, relative to the project's root. */
export const PAGES = ['README.md', ...inDocs.map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);

/** The fenced code blocks of some Markdown, each with the HTML comment that stands before it, if any. */
export const blocksIn = (markdown: string) =>
  [...markdown.matchAll(/(?:^<!-- (.*) -->\n+)?^```(.*)\n([^]*?)^```/gm)].map(
    ([, marker = '', language, code]) => ({ marker, language, code }),
  );
