// Values that are sent differently from what their types suggest, in an app with `strict` off and a built package.
import { createApiDocs, type ApiDocsOptions } from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { ref, serve } from '../support/app';
import { fixture } from '../support/fixture';
import { operationsOf } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';
import { TSC } from '../support/scratch';

const { load } = fixture('serialized-values', ({ write, run }) => {
  const compilerOptions = { declaration: true, rootDir: '.', outDir: '../node_modules/kit' };
  write(
    'kit/tsconfig.json',
    JSON.stringify({ extends: '../tsconfig.json', compilerOptions, include: ['.'], exclude: [] }),
  );
  expect(run(process.execPath, [TSC], 'kit').stdout).toBe('');
});
const start = (controllers, options: ApiDocsOptions = {}) =>
  serve(controllers, { sourceTypes: load('api-types').sourceTypes, ...options });
const bodyAt = (document, path: string) => document.paths[path].get.responses[200].schema;
const found = ({ docs }) => docs.warnings.map(({ code, where }) => `${code} ${where}`);

async function expectResponsesAsDocumented({ docs, document, http }) {
  await expectValidOpenApi(docs.openapi());
  for (const { path } of operationsOf(document).filter(({ method }) => method === 'get'))
    expect([path, checkResponse(docs, await http.get(path))]).toEqual([path, []]);
}

test('what the code returns wins over its annotation', async () => {
  const served = await start(load('values').LooseController);
  await expectResponsesAsDocumented(served);
  const { definitions, paths } = served.document;
  expect(definitions.LooseNulledResponse).toMatchObject({
    properties: { problem: { 'x-nullable': true } },
    required: ['problem'],
  });
  expect(definitions.ResultOfBrief.properties).toEqual({
    data: ref('Brief'),
    problem: { allOf: [ref('Problem')], 'x-nullable': true },
  });
  expect(bodyAt(served.document, '/loose/either')['x-oneOf']).toEqual(
    expect.arrayContaining([ref('Brief'), ref('Full')]),
  );
  expect(['more', 'any'].map((name) => bodyAt(served.document, `/loose/${name}`))).toEqual([
    { type: 'array', items: ref('Full') },
    ref('Brief'),
  ]);
  expect([Object.keys(paths['/loose/checked'].get.responses), found(served)]).toEqual([['200'], []]);
});

test("a call's result is that of the call, whatever its callee's annotation leaves open", async () => {
  const served = await start(load('calls').PearController);
  await expectResponsesAsDocumented(served);
  const { definitions, paths } = served.document;
  const statusesAt = (name: string) => Object.keys(paths[`/pears/${name}`].get.responses);
  for (const name of ['plain', 'generic-class', 'generic-method', 'overload'])
    expect([name, bodyAt(served.document, `/pears/${name}`), statusesAt(name)]).toEqual([
      name,
      ref('RipePear'),
      ['200'],
    ]);
  expect(['chain', 'early'].map(statusesAt)).toEqual([
    ['200', '404'],
    ['200', '400', '404'],
  ]);
  expect(bodyAt(served.document, '/pears/word')).toEqual({ type: 'string' });
  expect(definitions.BasketOfRipePear).toEqual({
    type: 'object',
    properties: {
      items: { type: 'array', items: ref('RipePear') },
      label: { type: 'string' },
      size: { type: 'number' },
    },
    required: ['items', 'size'],
  });
});

test('a body with a question mark is optional', async () => {
  const { document, http } = await start(load('calls').PearController);
  const isRequired = (name: string) => document.paths[`/pears/${name}`].post.parameters[0].required;
  expect([isRequired('told'), isRequired('needed')]).toEqual([false, true]);
  await http.post('/pears/told').expect(200, { id: 0 });
});

test('classes and controllers of a built package are joined', async () => {
  const served = await start(load('built').routing.controllers);
  await expectResponsesAsDocumented(served);
  const { definitions, paths } = served.document;
  expect([
    Object.keys(definitions.BigCrate.properties),
    definitions.BigCrate.properties.size.minimum,
  ]).toEqual([['size', 'labels', 'wheels'], 1]);
  expect([paths['/depot'].post.responses[200].schema, found(served)]).toEqual([
    { type: 'array', items: ref('Crate') },
    [],
  ]);
});

test('values are described as they are sent', async () => {
  const served = await start(load('values').SentController);
  await expectResponsesAsDocumented(served);
  const { definitions } = served.document;
  expect(definitions.Badge.properties).toEqual({
    role: { type: 'string' },
    at: { type: 'string' },
    id: { type: 'string' },
    title: { type: 'string', maxLength: 9 },
    stamp: { type: 'string', format: 'date-time' },
  });
  expect([definitions.CodedError.required, bodyAt(served.document, '/sent/traced')]).toEqual([
    ['code'],
    ref('Brief'),
  ]);
  expect(found(served)).toEqual(['transformed-value Blob.data', 'unsendable-value SentController.generator']);
});

test('each problem is named, and the server does as it says', async () => {
  const served = await start(load('values').ProblemController);
  const { document, http } = served;
  expect(found(served).map((line) => line.replace('ProblemController.', ''))).toEqual([
    'unconverted-value paging',
    'unconverted-value ids',
    'unconverted-value switches',
    'response-mismatch chairs',
    'response-mismatch legs',
    'overruled-type Shore',
  ]);
  const paths = ['paging?page=1', 'ids?ids=1', 'converted?ids=1', 'switches?on=false', 'paging'];
  const bodies = await Promise.all(paths.map(async (path) => (await http.get(`/problems/${path}`)).body[0]));
  expect(bodies).toEqual(['string', 'string', 'number', true, 'undefined']);
  expect(document.paths['/problems/paging'].get.parameters.map(({ required }) => required)).toEqual([
    false,
    false,
  ]);
  expect([document.definitions.Lamp.required, document.definitions.Shore.properties.tide]).toEqual([
    ['watts'],
    { type: 'string', enum: ['high'] },
  ]);
});

test('discriminators, tuples, patterns and comment rules reach the document', async () => {
  const { docs, document, warnings } = await start(load('values').RichController);
  await expectValidOpenApi(docs.openapi());
  await expectValidOpenApi(docs.openapi({ version: '3.0' }));
  const { Rich, Shape, Grade, ...others }: any = docs.openapi().components!.schemas;
  expect(Shape.discriminator).toEqual({
    propertyName: 'kind',
    mapping: { circle: '#/components/schemas/ShapeCircle', square: '#/components/schemas/ShapeSquare' },
  });
  expect(Rich.properties).toMatchObject({
    pair: { prefixItems: [{ type: 'string' }, { type: 'number' }], maxItems: 2 },
    path: { prefixItems: [{ type: 'string' }], items: { type: 'number' } },
    id: { format: 'uuid' },
    count: { type: 'integer', minimum: 1 },
    tags: { minItems: 1, items: { maxLength: 3, pattern: '^[a-z]+$' } },
  });
  expect(['v1.x', 'v1yx', 'vx.x'].map((text) => new RegExp(Rich.properties.code.pattern).test(text))).toEqual(
    [true, false, false],
  );
  expect([Rich.properties.extra, Grade['x-enum-descriptions']]).toEqual([{}, ['The best', '']]);
  expect(Object.keys(others).filter((name) => /Array|Recursive|Json/.test(name))).toEqual([]);
  expect(document.paths['/rich'].post.parameters).toMatchObject([{ minimum: 1 }, { maximum: 9 }, {}]);
  expect(warnings).toMatchObject([
    { code: 'bad-comment-tag', message: expect.stringContaining('@maximum lots') },
  ]);
});

test('an entry that is edited anywhere is stale, and never an error', () => {
  const { version, entries } = load('api-types').sourceTypes;
  const routing = { controllers: [load('values').RichController] };
  const edits = entries.flatMap((line: string, index: number) =>
    /"id":"(Rich|Shape|Grade)/.test(line)
      ? [...line.matchAll(/"(type|of|members|arguments|returns|decorated|kind)":/g)].map((key) =>
          entries.with(index, `${line.slice(0, key.index)}"_":${line.slice(key.index + key[0].length)}`),
        )
      : [],
  );
  const codes = [...edits, [...entries, 'null']].map((edited) =>
    createApiDocs({ routing, sourceTypes: { version, entries: edited }, onWarning() {} }).warnings.map(
      ({ code }) => code,
    ),
  );
  expect(codes.filter((each) => each.includes('stale-source-types')).length).toBeGreaterThan(40);
});
