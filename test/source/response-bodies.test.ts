// What the reader infers of response bodies beyond their annotations. One app serves all cases, as reading it takes seconds.
import { checkResponse } from 'apidocket/testing';
import { join } from 'node:path';
import { errorOf, ref, serve } from '../support/app';
import { fixture } from '../support/fixture';
import { operationsOf } from '../support/validate';
import { expectValidOpenApi } from '../support/openapi';
import { ROOT, useTypeScript7 } from '../support/scratch';

const app = fixture('response-bodies', ({ write }) => {
  // Like Prisma's client, it names a row by an alias that the checker drops.
  write(
    'node_modules/generated-client/index.d.ts',
    `type Rows = { category: { id: number; title: string } };
     export type Category = Rows['category'];
     export declare const client: { all(): Promise<{ [Key in keyof Category]: Category[Key] }[]> };`,
  );
  write(
    'node_modules/generated-client/index.js',
    "exports.client = { all: async () => [{ id: 1, title: 'Tea' }] };",
  );
});
const { load } = app;

const start = (controllers, options = {}) =>
  serve(controllers, { sourceTypes: load('api-types').sourceTypes, ...options });
const bodyAt = (document, path: string) => document.paths[path].get.responses[200].schema;
const nullable = ({ properties }) => Object.keys(properties).filter((key) => properties[key]['x-nullable']);
const optional = ({ properties, required }) =>
  Object.keys(properties).filter((key) => !required?.includes(key));

async function expectResponsesAsDocumented({ docs, document, http }) {
  await expectValidOpenApi(docs.openapi());
  for (const { path } of operationsOf(document).filter(({ method }) => method === 'get')) {
    const response = await http.get(path);
    expect([path, response.ok, checkResponse(docs, response)]).toEqual([path, true, []]);
  }
}

function readWithTypeScript7(name: string, compilerOptions = {}) {
  app.write(`${name}/tsconfig.json`, JSON.stringify({ extends: '../tsconfig.json', compilerOptions }));
  useTypeScript7(join(app.folder, name));
  app.run(process.execPath, [join(ROOT, 'dist/cli.js'), 'types', '-o', 'types.ts'], name);
  return require(join(app.folder, name, 'types.ts')).sourceTypes;
}

beforeAll(async () => {
  const { database, Member } = load('entities');
  await database.initialize();
  await database.manager.insert(Member, { name: 'Ann', pinHash: 'hash', salt: 'salt', resetCode: 'code' });
});
afterAll(() => load('entities').database.destroy());

describe.each([false, true])('null and undefined, with strict: %s', (strict) => {
  let served;
  beforeAll(async () => {
    const sourceTypes = strict ? readWithTypeScript7('strict', { strict }) : load('api-types').sourceTypes;
    served = await start(load('nullability').NullabilityController, { sourceTypes });
  }, 120_000);

  test('reach an interface through a mapper, but not past a fallback or a test', () => {
    const { Profile } = served.document.definitions;
    expect(nullable(Profile)).toEqual([
      'copied',
      'asserted',
      'viaVariable',
      'destructured',
      'viaFunction',
      'viaParameter',
      'conditional',
      'assigned',
    ]);
    expect(optional(Profile)).toEqual(['chained', 'deleted']);
  });

  test('spread through further copies, spreads and constructors, and leave each id alone', () => {
    const { Card, Spread, Label, NullabilityInferredResponse } = served.document.definitions;
    expect([Card, Spread, Label, NullabilityInferredResponse].map(nullable)).toEqual([
      ['copyOfCopy'],
      ['copied'],
      ['text'],
      ['motto', 'error'],
    ]);
  });

  test('reach the elements of a list, and a whole result as 204', () => {
    expect(bodyAt(served.document, '/nullability/mottos').items).toEqual({
      type: 'string',
      'x-nullable': true,
    });
    expect(Object.keys(served.document.paths['/nullability/motto'].get.responses)).toEqual(['200', '204']);
  });

  test('in one use of a generic do not reach its other uses', () => {
    const { ReplyOfCard, ReplyOfNumber } = served.document.definitions;
    expect([ReplyOfCard, ReplyOfNumber].map(nullable)).toEqual([['data'], []]);
  });

  test('do not loosen a request of the same type', () => {
    const { Note, NoteRequest } = served.document.definitions;
    expect([Note, NoteRequest].map(nullable)).toEqual([['text'], []]);
  });

  test('a literal null has the type null', () => {
    const { NullabilityInferredResponse } = served.docs.openapi().components.schemas;
    expect(NullabilityInferredResponse.properties.error).toMatchObject({ type: 'null' });
  });
});

test('responses with null are as documented, and a null that is filled in later is left open', async () => {
  const served = await start(load('nullability').NullabilityController);
  await expectResponsesAsDocumented(served);
  expect(served.document.definitions.NullabilityFilledInResponse.properties).toEqual({ editor: {} });
  expect(app.summary.split('\n').slice(1, -1)).toEqual([
    expect.stringMatching(/filledIn: the result.editor is any/),
  ]);
});

test('the file lists no type that is merely passed on the way to a result', () => {
  const ids = load('api-types').sourceTypes.entries.map((line) => JSON.parse(line).id);
  expect(ids.filter((id) => /Manager|DataSource|Options/.test(id))).toEqual([]);
});

describe('an entity under a narrower type', () => {
  test('is documented as it is sent, with a warning that names the route and the fields', async () => {
    const served = await start(load('narrower-types').LeakingController);
    await expectResponsesAsDocumented(served);
    expect(served.warnings.map(({ code, message }) => `${code} ${message.split('. ')[0]}`)).toEqual([
      ...['service', 'transaction', 'page', 'wrapped', 'cast'].map(
        (path) =>
          `extra-fields GET /leaks/${path} returns Member as MemberView, which lacks 'motto', 'pinHash'`,
      ),
      "extra-fields GET /leaks/omit returns Member as a narrower type, which lacks 'motto', 'pinHash'",
      ...['pushed', 'helper'].map(
        (path) =>
          `extra-fields GET /leaks/${path} returns Member as MemberView, which lacks 'motto', 'pinHash'`,
      ),
      // class-transformer does not run on res.json(), so the excluded field is sent as well.
      expect.stringMatching(/^leaked-field The response sends 'salt'/),
      "extra-fields GET /leaks/sent returns Member as MemberView, which lacks 'motto', 'pinHash', 'salt'",
    ]);
    expect(bodyAt(served.document, '/leaks/transaction')).toEqual(ref('Crew'));
    const response = await served.http.get('/leaks/transaction?admin=true');
    expect([response.body.crew[0].pinHash, checkResponse(served.docs, response)]).toEqual(['hash', []]);
  });

  test('gets no warning where it is mapped, selected or cleaned', async () => {
    const served = await start(load('narrower-types').CarefulController);
    await expectResponsesAsDocumented(served);
    expect(served.warnings).toEqual([]);
    for (const path of ['/careful/mapped', '/careful/selected', '/careful/sent'])
      expect(bodyAt(served.document, path).items).toEqual(ref('MemberView'));
  });
});

describe('names', () => {
  let document;
  beforeAll(async () => {
    const served = await start(load('names').NameController);
    await expectResponsesAsDocumented(served);
    expect(served.warnings).toEqual([]);
    ({ document } = served);
  });

  test("a library's alias that only a service names is kept", () => {
    expect([bodyAt(document, '/names/category'), bodyAt(document, '/names/categories').items]).toEqual([
      ref('Category'),
      ref('Category'),
    ]);
  });

  test('Object.assign gives an instance of its first argument', () => {
    expect(bodyAt(document, '/names/bill')).toEqual(ref('Bill'));
    expect(document.definitions.NamePaidBillResponse.properties).toEqual({
      due: { type: 'string' },
      isPaid: { type: 'boolean' },
    });
  });

  test('an abstract class is the union of its subclasses, or open if it has none', () => {
    const { Repair, Plugin } = document.definitions;
    expect(Repair.properties.about).toEqual({ 'x-oneOf': [ref('Paddle'), ref('Helmet')] });
    expect(Plugin.additionalProperties).toEqual({});
  });

  test('a class whose name is another with a digit keeps its own types', async () => {
    const { Report, Report2 } = load('names');
    const { document, warnings } = await start([Report, Report2]);
    expect([bodyAt(document, '/report').items, bodyAt(document, '/report2').items, warnings]).toEqual([
      ref('Total'),
      ref('Total2'),
      [],
    ]);
    expect(Object.keys(document.definitions.Total2.properties)).toEqual(['sum', 'currency']);
  });
});

describe('@apiModel', () => {
  const webhookOf = ($ref: string) => ({
    webhooks: {
      paid: {
        post: {
          requestBody: { content: { 'application/json': { schema: { $ref } } } },
          responses: { 200: { description: 'Received' } },
        },
      },
    },
  });

  test.each(['#/components/schemas/', '#/definitions/'])(
    'lets base refer to a type under %s',
    async (prefix) => {
      const { docs } = await start(load('names').Report, { base: webhookOf(`${prefix}OrderBatch`) });
      await expectValidOpenApi(docs.openapi());
      expect(docs.openapi().components!.schemas).toMatchObject({
        OrderBatch: { description: 'Several at once.', items: { $ref: '#/components/schemas/OrderPaid' } },
        OrderPaid: { description: 'Sent when an order is paid.', required: ['orderId', 'channel'] },
        Channel: { enum: ['web', 'phone'] },
      });
    },
  );

  test.each(['#/components/schemas/', '#/definitions/'])(
    'lets an event stream refer to a type under %s',
    async (prefix) => {
      const content = { 'text/event-stream': { schema: { $ref: `${prefix}OrderPaid` } } };
      const plugin = {
        name: 'events',
        apply: ({ operation }) => void (operation.responses[200]['x-openapi'] = { content }),
      };
      const { docs } = await start(load('names').Report, { plugins: [plugin], shortModelNames: true });
      await expectValidOpenApi(docs.openapi());
      expect(Object.keys(docs.openapi().components!.schemas!)).toContain('OrderPaid');
    },
  );

  test('adds nothing that is not referred to', async () => {
    expect(Object.keys((await start(load('names').Report)).document.definitions)).toEqual(['Total']);
  });

  test('is needed for an interface that no handler uses', () => {
    const { sourceTypes } = load('api-types');
    const base = { definitions: { Event: ref('NotPublished') } };
    expect(errorOf([load('names').Report], { sourceTypes, base }).problems).toMatchObject([
      { code: 'dangling-reference' },
    ]);
  });
});

test('warnings with one cause are one warning that lists the places', async () => {
  expect((await start(load('names').IdController)).warnings).toEqual([
    {
      code: 'unsendable-value',
      where: 'IdController.one',
      message: expect.stringContaining(
        'In 3 places (IdController.one.id, IdController.one.ownerId, IdController.other.id): ObjectId',
      ),
    },
  ]);
});

describe('the order of the source', () => {
  let document;
  beforeAll(async () => ({ document } = await start(load('written-order').OrderController)));
  const keysOf = (schema) =>
    Object.keys((document.definitions[schema.$ref?.split('/').at(-1)] ?? schema).properties);

  test('is kept for the members of a union', () => {
    const { Ordered, State } = document.definitions;
    expect(State.enum).toEqual(['todo', 'doing', 'done']);
    expect(Ordered.properties).toMatchObject({
      inline: { enum: ['done', 'todo', 'doing'] },
      extended: { enum: ['new', 'todo', 'doing', 'done', 'archived'] },
      optional: { items: { enum: [3, -1, 2] } },
      fromList: { enum: ['small', 'medium', 'large'] },
      keys: { enum: ['z', 'a'] },
      mixed: { 'x-oneOf': [ref('Dog'), { type: 'string' }, ref('Cat'), { type: 'array' }] },
      tagged: { 'x-oneOf': [ref('OrderedTaggedSquare'), ref('OrderedTaggedCircle')] },
    });
    expect(document.paths['/order/all'].get.parameters[0].enum).toEqual(['desc', 'asc']);
  });

  test('is kept for properties, also through extends, &, Record and a spread', () => {
    const { nested, counts, both, inherited } = document.definitions.Ordered.properties;
    expect([nested, counts, both, inherited, bodyAt(document, '/order/spread')].map(keysOf)).toEqual([
      ['z', 'a'],
      ['won', 'lost'],
      ['barks', 'purrs'],
      ['barks', 'purrs', 'age'],
      ['z', 'barks', 'a'],
    ]);
  });

  test('is the same on TypeScript 6 and 7, like all else in the file', () => {
    expect(readWithTypeScript7('loose')).toEqual(load('api-types').sourceTypes);
  }, 120_000);

  test('does not change the numbers in generated names', () => {
    expect(bodyAt(document, '/order/either')['x-oneOf']).toEqual([
      ref('OrderEitherResponseOption2'),
      ref('OrderEitherResponseOption1'),
    ]);
  });
});
