// How each form of TypeScript type is documented, checked against the live responses of one app.
import {
  createApiDocs,
  type ApiDocs,
  type ApiDocsOptions,
  type OperationBuilderPlugin,
  type SourceTypes,
} from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { Exclude } from 'class-transformer';
import { bodyOf, errorOf, ref, serve } from '../support/app';
import { fixture } from '../support/fixture';
import { operationsOf } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';

const { load } = fixture('type-forms');
let sourceTypes: SourceTypes;

beforeAll(() => {
  ({ sourceTypes } = load('api-types'));
});

const serveForms = (options: ApiDocsOptions = {}) =>
  serve(load('docs').routing.controllers, { sourceTypes, ...options });
const serveProblems = (options: ApiDocsOptions = {}) =>
  serve(load('problems').ProblemController, { sourceTypes, ...options });
const bodyAt = (document, path: string) => document.paths[path].get.responses[200].schema;
const found = (docs: ApiDocs) => docs.warnings.map(({ code, where }) => `${code} ${where}`);
const edited = (edit: (line: string) => string | string[]) => ({
  ...sourceTypes,
  entries: sourceTypes.entries.flatMap(edit),
});

test.each([true, false])(
  'every response is as documented, with classTransformer: %s',
  async (classTransformer) => {
    const { docs, document, http } = await serveForms({ routing: { classTransformer } });
    const paths = operationsOf(document)
      .filter(({ method, path }) => method === 'get' && !path.includes('{'))
      .map(({ path }) => path);
    const varied = [
      '/forms/either?fail=true',
      ...[0, 1, 2].map((id) => `/forms/product/${id}`),
      ...[200, 404, 409, 418, 422, 423].map((status) => `/forms/throws/${status}`),
    ];
    expect(paths.length).toBeGreaterThan(20);
    for (const path of [...paths, ...varied]) {
      // An instance typed Partial<User> brings private fields that no type shows.
      const problems = checkResponse(docs, await http.get(path), {
        allowExtraFields: path === '/forms/part',
      });
      expect([path, problems]).toEqual([path, []]);
    }
    await expectValidOpenApi(docs.openapi());
    expect(found(docs)).toEqual([
      'unconverted-value FormController.search',
      'source-name-collision Product',
      'source-name-collision User',
    ]);
    expect(docs.warnings.slice(1).map(({ message }) => message.match(/src\/[\w-]+\.ts/g))).toEqual([
      ['src/types.ts', 'src/same-names.ts'],
      ['src/models.ts', 'src/same-names.ts'],
    ]);
  },
);

test('types keep their names, their order and their comments', async () => {
  const { definitions, paths, tags } = (await serveForms()).document;
  expect(JSON.stringify(definitions.Product.properties)).toBe(
    JSON.stringify({
      id: { type: 'number' },
      name: { type: 'string', description: 'What it is called.', example: 'Lamp' },
      count: { type: 'number', default: 1 },
      note: { type: 'string', 'x-nullable': true, 'x-deprecated': true },
      state: ref('State'),
      size: ref('Size'),
      parts: { type: 'array', items: ref('Product') },
    }),
  );
  expect(definitions.Product).toMatchObject({
    required: ['id', 'name', 'note', 'state', 'parts'],
    description: "Läuft über «Ünïcödé» 😀, with 'quotes', a \\ and ${nothing}.",
  });
  expect(definitions).toMatchObject({
    Size: { enum: ['S', 'L'], 'x-enum-varnames': ['Small', 'Large'] },
    Shape: { 'x-oneOf': [ref('Circle'), ref('Square')] },
    Review: { required: ['stars'] },
    FlagsOfSummary: { properties: { hasId: { type: 'boolean' }, hasName: { type: 'string' } } },
    PageOfProduct: { properties: { items: { items: ref('Product') } } },
    PageOfSize: { properties: { items: { items: ref('Size') } } },
    Product2: { required: ['code'] },
    User2: { properties: { number: { type: 'integer' } } },
    FormFieldsResponse: { required: ['name'] },
    FormPointResponseItems: { properties: { n: { type: 'integer' } } },
  });
  expect(paths['/forms/product/{id}'].get).toMatchObject({
    summary: 'Find a product.',
    description: 'It may be sold.',
    deprecated: true,
    parameters: [{ description: 'Which one' }],
    responses: {
      200: { description: 'The product' },
      204: {},
      403: { description: 'It is not yours' },
      404: {},
      410: { description: 'It is gone' },
    },
  });
  expect(tags[0]).toEqual({ name: 'Form', description: 'Every form of type.' });
  expect(Object.keys(paths['/forms/throws/{status}'].get.responses)).toEqual(
    expect.not.arrayContaining(['403']),
  );
  expect(Object.keys(paths['/forms/nothing'].get.responses)).toEqual(['204']);
});

test('a class keeps its decorators, also inside a generic, and the source settles the rest', async () => {
  const { document, http } = await serveForms();
  const { User, Admin, BoxOfUserList, SignupRequest, Changes, PageOfUser } = document.definitions;
  expect(User.properties).toEqual({
    id: { type: 'number' },
    email: { type: 'string', format: 'email', description: 'Where to write.' },
    nick_name: { type: 'string', 'x-nullable': true },
    homes: { type: 'array', items: ref('Address'), 'x-nullable': true },
    deletedAt: { type: 'string', format: 'date-time', 'x-nullable': true },
    size: ref('Size'),
    age: { type: 'integer', format: 'int32', description: 'From the decorator' },
    visits: { type: 'number' },
    shout: { type: 'number' },
  });
  expect(User.required).toEqual(['id', 'email', 'homes', 'deletedAt', 'size', 'age', 'visits', 'shout']);
  expect(Admin.properties).toEqual({ ...User.properties, level: { type: 'number' } });
  expect([BoxOfUserList.properties, PageOfUser.properties.items.items]).toEqual([
    { content: { type: 'array', items: ref('User') } },
    ref('User'),
  ]);
  expect(Object.keys(SignupRequest.properties)).toEqual(['email', 'password', 'nick_name', 'size']);
  expect(Changes).toEqual({ type: 'object', properties: { city: { type: 'string', minLength: 2 } } });
  expect(checkResponse(document, await http.post('/forms/users').send({ email: 'a@example.com' }))).toEqual(
    [],
  );
});

test('toJSON counts only without class-transformer, and a substitute always', async () => {
  const priceIn = async (options) =>
    (await serveForms(options)).document.definitions.FormMoneyResponse.properties.price;
  expect(await priceIn({})).toEqual(ref('Money'));
  expect(await priceIn({ routing: { classTransformer: false } })).toEqual({ type: 'string' });
  expect(await priceIn({ substitutes: [[load('models').Money, 'double']] })).toEqual({
    type: 'number',
    format: 'double',
  });
});

test('parameters and bodies get the types that reflection lost', async () => {
  const { paths } = (await serveForms()).document;
  expect(paths['/forms/search'].get.parameters).toMatchObject([
    { name: 'size', enum: ['S', 'L'] },
    { name: 'state', enum: ['sold', 'new'] },
    { name: 'ids', items: { type: 'number' } },
    { name: 'page', default: 1 },
  ]);
  expect(bodyOf(paths['/forms/products'].post)).toMatchObject({ required: true, schema: ref('Summary') });
});

describe('warnings', () => {
  test('each problem is named, and the server does as it says', async () => {
    const { docs, document, http } = await serveProblems();
    expect(found(docs).map((line) => line.replace('ProblemController.', ''))).toEqual([
      'unknown-response anything',
      'type-too-large NestOfString',
      'leaked-field spread',
      'leaked-field service',
      'leaked-field typed',
      'response-mismatch declared',
      'empty-result empty',
      'unsendable-value id',
      'unsendable-value id',
      'unsendable-value big',
      'unsendable-value promise',
      'unresolved-type missing',
    ]);
    for (const name of ['spread', 'service', 'typed'])
      expect((await http.get(`/problems/${name}`)).text).toContain('"password":"secret"');
    for (const name of [
      'spread',
      'service',
      'typed',
      'careful',
      'id',
      'collections',
      'promise',
      'void',
      'missing',
      'nest',
    ]) {
      expect([name, checkResponse(docs, await http.get(`/problems/${name}`))]).toEqual([name, []]);
    }
    expect([
      (await http.get('/problems/big')).status,
      Object.keys(document.paths['/problems/void'].get.responses),
    ]).toEqual([500, ['404']]);
  });

  test('without class-transformer an ObjectId is text, and a Map is lost', async () => {
    const { docs, document, http } = await serveProblems({ routing: { classTransformer: false } });
    expect(document.definitions.ProblemIdResponse.properties).toEqual({
      id: { type: 'string' },
      link: { type: 'string' },
    });
    expect(found(docs)).toContain('unsendable-value ProblemController.collections');
    expect((await http.get('/problems/collections')).body).toEqual({ map: {}, set: {} });
  });

  test("strict: true passes them all, and strict: 'all' none", () => {
    const options = {
      sourceTypes,
      routing: { controllers: [load('problems').ProblemController] },
      select: (route) => route.handlerName !== 'anything',
      onWarning() {},
    };
    const { warnings } = createApiDocs({ ...options, strict: true });
    expect([warnings.length > 5, errorOf([], { ...options, strict: 'all' }).problems]).toEqual([
      true,
      warnings,
    ]);
  });

  test('a stale handler is left to reflection, and stops nothing', async () => {
    const stale = edited((line) =>
      /FormController\.(page|fields)"/.test(line) ? [] : line.replace(/(\.literal","arguments":\[)/, '$1{}'),
    );
    const { docs, document } = await serveForms({ sourceTypes: stale });
    expect(['page', 'fields', 'literal', 'review'].map((name) => bodyAt(document, `/forms/${name}`))).toEqual(
      [{}, {}, {}, ref('Review')],
    );
    expect(docs.warnings.find(({ code }) => code === 'stale-source-types')?.message).toContain(
      'FormController.literal, FormController.page, FormController.fields',
    );
  });

  test('a class whose decorated keys differ is not described from the file', async () => {
    const { docs, document } = await serveForms({
      sourceTypes: edited((line) =>
        line.includes('"entry":"class"') ? line.replaceAll('"password",', '') : line,
      ),
    });
    expect(found(docs)).toContain('stale-source-types User');
    expect(document.definitions.PageOfUser.properties.items.items).toEqual({ type: 'object' });
  });

  test('a newer or edited file is not used', async () => {
    const newer = await serveForms({
      sourceTypes: { ...sourceTypes, version: 99 },
      select: ({ handlerName }) => handlerName === 'page',
    });
    expect([newer.warnings[0].message, bodyAt(newer.document, '/forms/page')]).toEqual([
      expect.stringContaining('Upgrade apidocket'),
      {},
    ]);
    const broken = await serveForms({
      sourceTypes: edited((line) => line.slice(1)),
      select: ({ handlerName }) => handlerName === 'page',
    });
    expect(broken.codes).toEqual(['stale-source-types']);
  });

  test('a plugin sees what the readers see', async () => {
    const seen: unknown[] = [];
    const plugins: OperationBuilderPlugin[] = [
      {
        name: 'look',
        apply: ({ source, schemaFor }) => void seen.push(source!.mayBeNull, schemaFor(source!.result!.type)),
      },
    ];
    await serveForms({ plugins, select: ({ path }) => path === '/forms/product/{id}' });
    expect(seen).toEqual([true, ref('Product')]);
  });

  // Last, as the second class stays loaded.
  test('a class that has the name and keys of another is never guessed', async () => {
    const sameName = class Box {};
    Exclude()(sameName.prototype, 'secret');
    const { docs, document } = await serveForms();
    expect([found(docs), bodyAt(document, '/forms/box')]).toEqual([
      expect.arrayContaining(['unjoined-class Box']),
      { type: 'object' },
    ]);
  });
});
