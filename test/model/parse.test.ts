import { parseSwagger, SwaggerParseError, validateSwagger } from 'apidocket/model';
import fc from 'fast-check';
import { load } from 'js-yaml';
import { documentWith, publicExamples } from '../support/examples';
import { clone } from '../support/validate';

const HEAD = 'swagger: "2.0"\ninfo: {title: T, version: "1"}\npaths: {}\n';

test.each([...publicExamples('json'), ...publicExamples('yaml')])(
  '%s is read with nothing lost, and is valid',
  (name, bytes) => {
    const document = parseSwagger(bytes);
    expect(JSON.stringify(document)).toBe(
      JSON.stringify(name.endsWith('json') ? JSON.parse(String(bytes)) : load(String(bytes))),
    );
    expect(validateSwagger(document)).toEqual([]);
  },
);

test('any JSON in an extension comes back as it was', () => {
  const property = fc.property(
    fc.jsonValue({ stringUnit: 'binary' }),
    fc.constantFrom('', '\t'),
    (value, indent) => {
      const document = clone(
        documentWith({
          'x-data': value,
          'x-odd': { '<<': { a: 1 }, ['k'.repeat(2000)]: '\x7f\x85\u2028\ufffe' },
        }),
      );
      expect(parseSwagger(JSON.stringify(document, null, indent))).toEqual(document);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe.each([
  [
    'YAML',
    'swagger: "2.0"\ninfo:\n  title: Café 用户\n  version: "1"\n  description: |\n    a\n    b\npaths: {}\n',
  ],
  [
    'JSON',
    JSON.stringify(
      documentWith({ info: { title: 'Café 用户', version: '1', description: 'a\nb\n' } }),
      null,
      2,
    ),
  ],
])('%s as people save it', (_, text) => {
  test.each<[string, string | Uint8Array]>([
    ['a string with a BOM', `\uFEFF${text}`],
    ['UTF-8 with a BOM', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE with a BOM', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE with a BOM', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16LE without', Buffer.from(text, 'utf16le')],
    ['UTF-16BE without', Buffer.from(text, 'utf16le').swap16()],
    ['CRLF', text.replaceAll('\n', '\r\n')],
  ])('%s', (_, input) => {
    expect(parseSwagger(input).info).toEqual({ title: 'Café 用户', version: '1', description: 'a\nb\n' });
  });
});

test.each(['1.10', '2024-01-05', '010', '1e3', 'true'])(
  'the unquoted version %s is the text as typed',
  (version) => {
    const document = parseSwagger(
      `swagger: 2.0\ninfo:\n  title: 2024\n  version: ${version}\npaths: {}\nx-n: {1.10: 1.10, __proto__: no}`,
    );
    expect([document.swagger, document.info]).toEqual(['2.0', { title: '2024', version }]);
    expect(JSON.stringify(document['x-n'])).toBe('{"1.10":1.1,"__proto__":"no"}');
  },
);

test('anchors, merge keys and unquoted status codes', () => {
  const document: any = parseSwagger(`swagger: "2.0"
info: {title: T, version: "1"}
x-common: &common
  tags: [2024]
  responses: {200: {description: OK}}
paths:
  /a: {get: *common, put: {<<: *common, summary: Put}}`);
  const { get, put } = document.paths['/a'];
  expect(put).toEqual({ tags: ['2024'], responses: { 200: { description: 'OK' } }, summary: 'Put' });
  expect(put.responses).not.toBe(get.responses);
  expect(validateSwagger(document)).toEqual([]);
});

const bomb = Array.from({ length: 12 }, (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`).join(
  '\n',
);

test.each<[string, string | Uint8Array, RegExp]>([
  ['bad indentation', 'swagger: "2.0"\ninfo:\n  title: a\n version: b', /^line 4, column 2: /],
  ['a duplicate YAML key', `${HEAD}paths: {}`, /^line 4, column \d: .*duplicate/],
  ['a duplicate JSON key', '{"swagger": "2.0",\n "swagger": "2.0"}', /^line 2, column \d: .*duplicate/],
  ['a trailing comma', '{"swagger": "2.0",\n}', /^line 1, column 18: .*trailing comma/],
  ['a missing value', '{"swagger": "2.0",\n "a": ,\n "b": 1}', /^line 2, column 7: Broken JSON/],
  ['a missing comma', '{"swagger": "2.0"\n "a": 1}', /^line 2, column 2: .*Expected a comma/],
  ['single quotes', `{"swagger": '2.0'}`, /^line 1, column 13: .*straight double quotes/],
  ['NaN', '{"swagger": NaN}', /^line 1, column 13: .*'NaN'. Use a finite number/],
  ['a bad escape', '{"swagger": "C:\\dir"}', /^line 1, column 13: .*invalid escape/],
  ['text after the end', '{"swagger": "2.0"}}', /^line 1, column 19: .*after the end/],
  ['deep, broken JSON', `{"a":${'['.repeat(100_000)}`, /nesting limit of 500/],
  ['a cut file', '{"swagger": "2.0",\n "a": [', /^line 2, column 8: Broken JSON/],
  [
    'a legacy code page',
    Buffer.from(`${HEAD}x-a: café`, 'latin1'),
    /^line 4, column 9: .*Save the file as UTF-8/,
  ],
  ['OpenAPI 3', '# API\nopenapi: 3.0.3', /^line 2, column 1: This is an OpenAPI 3 file/],
  ['another version', 'swagger: 1.2', /The version is '1\.2'/],
  ['a comment in JSON', '{\n  // API\n  "swagger": "2.0"}', /^line 2, column 3: .*JSON has no comments/],
  ['a Markdown fence', `\`\`\`yaml\n${HEAD}\`\`\``, /Remove the Markdown fence/],
  ['a no-break space', HEAD.replace(' ', '\u00A0'), /no-break spaces/],
  ['an empty file', '', /The file is empty/],
  ['a list', '- a', /no swagger field/],
  ['two documents', `${HEAD}---\n${HEAD}`, /^line 4, .*several YAML documents/],
  ['a number that JSON lacks', `${HEAD}x-a: .inf`, /^line 4, column 6: .*no exact JSON form/],
  ['an alias in itself', `${HEAD}x-a: &a [*a]`, /^line 4, column 10: .*inside its own anchor/],
  ['an alias bomb', `${HEAD}x-0: &a0 x\n${bomb}`, /alias expansion limit/],
  ['deep nesting', `${HEAD}x-a: ${'['.repeat(100_000)}`, /nesting limit of 500/],
  ['a huge file', new Uint8Array(65 * 2 ** 20), /file size limit of 64 MiB/],
])('%s is refused with its place', (_, input, message) => {
  expect(() => parseSwagger(input)).toThrow(message);
  expect(() => parseSwagger(input)).toThrow(SwaggerParseError);
});

test('a 20 MB file is read', () => {
  const definitions = Object.fromEntries(
    Array.from({ length: 20_000 }, (_, n) => [`M${n}`, { type: 'object', description: 'word '.repeat(200) }]),
  );
  const text = JSON.stringify(documentWith({ definitions }));
  expect(text.length).toBeGreaterThan(20_000_000);
  expect(Object.keys(parseSwagger(text).definitions!)).toHaveLength(20_000);
});
