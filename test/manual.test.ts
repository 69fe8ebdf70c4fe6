import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ERROR_CODES, LATER_WARNING_CODES, STRICT_WARNING_CODES } from '../src/support/codes';
import { PAGES, readPage } from './support/manual';
import { ROOT } from './support/scratch';

/** The codes in the first column of the tables between two headings of docs/warnings.md. */
function codesBetween(start: string, end?: string) {
  const page = readPage('docs/warnings.md');
  const section = page.slice(page.indexOf(start), (end && page.indexOf(end)) || undefined);
  return [...section.matchAll(/^\| (`.*?)\|/gm)].flatMap(([, cell]) => cell.match(/[a-z-]+/g)!).sort();
}

test('the manual lists exactly the warnings that strict: true makes fatal', () => {
  const listed = codesBetween('### Covered by', '### The app is broken');
  expect(listed).toEqual([...STRICT_WARNING_CODES].sort());
});

test('the manual lists exactly the other warnings', () => {
  expect(codesBetween('### The app is broken', '## Errors')).toEqual([...LATER_WARNING_CODES].sort());
});

test('the manual lists exactly the error codes', () => {
  expect(codesBetween('## Errors')).toEqual([...ERROR_CODES].sort());
});

test('every export has a place in the manual', () => {
  const manual = PAGES.map(readPage).join('\n');
  const exported = ['', '/model', '/compat', '/testing', '/express', '/koa'].flatMap((entry) =>
    Object.keys(require(`apidocket${entry}`)),
  );
  expect(exported.filter((name) => !new RegExp(`\`@?${name}\\b`).test(manual))).toEqual([]);
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page: string) =>
  [...readPage(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each([...PAGES, 'CONTRIBUTING.md'])('every link in %s has a target', (page) => {
  const links = [...readPage(page).matchAll(/\]\(([^)#: ]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
