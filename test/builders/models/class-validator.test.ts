import { ApiModelProperty, omit, partial } from 'apidocket';
import { Expose, Transform, Type } from 'class-transformer';
import * as V from 'class-validator';
import fc from 'fast-check';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Body, JsonController, Post } from 'routing-controllers';
import supertest from 'supertest';
import { bodyOf, describeType, serve } from '../../support/app';
import { acceptor } from '../../support/validate';

enum Color {
  Red = 'red',
  Blue = 'blue',
}
class Inner {
  @V.IsInt() @V.Min(0) n: number;
}

function Lenient(name: string) {
  return (target: object, propertyName: string) =>
    V.registerDecorator({
      name,
      target: target.constructor,
      propertyName,
      constraints: [5],
      validator: { validate: () => true },
    });
}

/** A class whose every constraint has a schema keyword. */
class Exact {
  @V.IsString() @V.Length(2, 4) @V.Matches(/^[a-z]/) @V.Contains('b') text: string;
  @V.IsOptional() @V.IsInt() @V.Min(1) @V.Max(9) @V.IsDivisibleBy(3) count?: number;
  @V.IsNumber() @V.IsPositive() price: number;
  @V.IsBoolean() flag: boolean = false;
  @V.IsString() @V.IsNotEmpty() filled: string = '';
  @V.IsEnum(Color) color: Color;
  @V.IsOptional() @V.IsIn([1, 'a']) mixed: unknown;
  @V.IsArray()
  @V.ArrayMinSize(1)
  @V.ArrayMaxSize(2)
  @V.ArrayUnique()
  @V.MaxLength(2, { each: true })
  tags: string[];
  @V.IsObject() @V.ValidateNested() @Type(() => Inner) inner: Inner;
  @V.IsOptional()
  @V.IsArray()
  @V.IsObject({ each: true })
  @V.ValidateNested({ each: true })
  @Type(() => Inner)
  list: Inner[] | null;
  @V.IsAlphanumeric() @Expose({ name: 'wire_name' }) renamed: string = 'overwritten';
}
class Child extends Exact {
  @V.IsNegative() price: number;
}
class Changes extends partial(omit(Exact, ['renamed', 'filled'])) {}

/** A class whose schema can only say less than the server checks. */
class Loose {
  @V.Matches(/^[a-c]+$/i) anyCase: string;
  @V.MinLength(3, { groups: ['create'] }) @V.IsString({ always: true }) grouped: string;
  @Lenient('minLength') custom: string;
  @V.ValidateIf((model) => model.grouped === 'abc') @V.MinLength(3) conditional: string;
  @Transform(({ value }) => value?.toLowerCase?.()) @V.MaxLength(2) lowered: string;
  @V.IsOptional() @V.IsDateString() day: string;
  @V.IsOptional() @V.IsUrl() site: string;
  @V.NotEquals('a') other: string;
  @Type(() => Inner) unchecked: Inner;
  @V.ValidateNested() untyped: Inner;
}

const text = fc.constantFrom('', 'a', 'ab', 'AB', 'abc', ' ab ', 'abcde', 'red', '2024-01-05', 'example.com');
const inner = fc.record({ n: fc.constantFrom(-1, 0, 1.5, 'x') }, { requiredKeys: [] });
const scalar = fc.oneof(text, fc.constantFrom(-3, 0, 1, 3, 4.5, 9, 12, true, null));
const anything = fc.oneof(scalar, inner, fc.array(fc.oneof(text, inner), { maxLength: 3 }));
const exact = {
  text: 'ab',
  count: 3,
  price: 1,
  flag: true,
  filled: 'a',
  color: 'red',
  mixed: 1,
  tags: ['a'],
  inner: { n: 0 },
  list: [],
  wire_name: 'a',
};
const loose = {
  anyCase: 'a',
  grouped: 'abcd',
  custom: 'a',
  conditional: 'a',
  lowered: 'a',
  day: '2024',
  site: 'example.com',
  other: 'b',
  unchecked: {},
  untyped: {},
};

/** A valid body with one or two properties changed or removed. */
function mutations(valid, valueAt) {
  const change = fc
    .constantFrom(...Object.keys(valid))
    .chain((key) => fc.tuple(fc.constant(key), fc.option(valueAt(key), { nil: undefined })));
  const bodies = fc
    .array(change, { minLength: 1, maxLength: 2 })
    .map((changes) => JSON.parse(JSON.stringify({ ...valid, ...Object.fromEntries(changes) })));
  return fc.sample(bodies, { seed: 5, numRuns: 250 });
}

async function verdicts(model, bodies, routing = {}, bodyOptions = {}) {
  @JsonController()
  class Echo {
    @Post('/') take(@Body({ type: model, ...bodyOptions }) _body: unknown) {
      return true;
    }
  }
  const { document, app } = await serve(Echo, { routing });
  const accepts = acceptor(document, bodyOf(document.paths['/'].post).schema);
  const server = createServer(app).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const results: { body: unknown; server: boolean; schema: boolean }[] = [];
  for (const body of bodies)
    results.push({ body, server: (await supertest(server).post('/').send(body)).ok, schema: accepts(body) });
  server.close();
  expect(results.filter((each) => each.server).length).toBeGreaterThan(10);
  return results;
}

test.each<[string, unknown, object, object]>([
  ['plain', Exact, exact, {}],
  ['inherited', Child, { ...exact, price: -1 }, {}],
  ['derived', Changes, exact, {}],
  ['skipMissingProperties', Exact, exact, { validation: { skipMissingProperties: true } }],
  ['skipUndefinedProperties', Exact, exact, { validation: { skipUndefinedProperties: true } }],
])('the schema and the server agree exactly: %s', async (_, model, valid, routing) => {
  const results = await verdicts(
    model,
    mutations(valid, () => anything),
    routing,
  );
  expect(results.filter(({ server, schema }) => server !== schema)).toEqual([]);
  expect(results.filter(({ server }) => !server).length).toBeGreaterThan(50);
});

test.each<[string, object, object]>([
  ['defaults', {}, {}],
  ['another group', {}, { validate: { groups: ['update'] } }],
  ['strict groups', { validation: { strictGroups: true } }, {}],
  ['no validation', { validation: false }, {}],
  ['no transformer', { classTransformer: false }, {}],
])(
  'the schema never refuses a well-typed value that the server takes: %s',
  async (_, routing, bodyOptions) => {
    const wellTyped = (key) =>
      typeof loose[key] === 'string'
        ? text
        : fc.record({ n: fc.constantFrom(-1, 1.5) }, { requiredKeys: [] });
    const results = await verdicts(Loose, mutations(loose, wellTyped), routing, bodyOptions);
    expect(results.filter(({ server, schema }) => server && !schema)).toEqual([]);
  },
);

test("each of the library's constraints is known, and its schema accepts what the validator accepts", async () => {
  const args = {
    Equals: ['a'],
    NotEquals: ['a'],
    IsIn: [['a']],
    IsNotIn: [['a']],
    IsEnum: [Color],
    IsInstance: [Object],
    Contains: ['.'],
    NotContains: ['a'],
    Matches: ['^A', 'i'],
    Length: [1],
    MinLength: [1],
    MaxLength: [3],
    IsByteLength: [2, 4],
    Min: [1],
    Max: [1],
    IsDivisibleBy: [2],
    ArrayMinSize: [1],
    ArrayMaxSize: [1],
    ArrayContains: [['a']],
    ArrayNotContains: [['a']],
    IsHash: ['md5'],
    IsPostalCode: ['any'],
    IsIdentityCard: ['any'],
    IsPassportNumber: ['US'],
    MinDate: [new Date(0)],
    MaxDate: [new Date(0)],
  };
  const names = Object.keys(V).filter(
    (name) =>
      /^(Is|Array|M(in|ax|atches)|Length|(Not)?(Equals|Contains))[A-Za-z0-9]*$/.test(name) &&
      name !== 'IsOptional',
  );
  class Everything {}
  for (const name of names) V[name](...(args[name] ?? []))(Everything.prototype, name);
  const { document } = await describeType(Everything);
  const { properties, required } = document.definitions.Everything;
  const samples = [
    '',
    'a',
    'A',
    'é',
    'a.b',
    '12',
    '-1.5',
    '.5',
    '0x1F',
    '0o17',
    '#fff',
    'true',
    'US',
    'usa',
    '23:59',
    'YQ==',
    'a@example.com',
    'example.com',
    'https://example.com/a?b',
    '2024',
    '2024-01-05T10:00:00Z',
    '507f1f77bcf86cd799439011',
    '123e4567-e89b-42d3-a456-426614174000',
    '::1',
    '1.2.3.4',
    'red',
    'Europe/Paris',
    `0x${'a'.repeat(40)}`,
    0,
    1,
    2,
    -1,
    1.5,
    100,
    true,
    [],
    ['a'],
    ['b', 'b'],
    [{}, {}],
    {},
    { a: 1 },
    null,
  ];
  const refusedBy = (value) =>
    new Set(
      V.validateSync(
        Object.assign(new Everything(), Object.fromEntries(names.map((name) => [name, value]))),
      ).map((error) => error.property),
    );
  const refusals = samples.map(refusedBy);
  const lies = names.flatMap((name) => {
    const accepts = acceptor(document, properties[name]);
    return samples
      .filter((value, index) => !refusals[index].has(name) && !accepts(value))
      .map((value) => [name, value]);
  });
  expect(lies).toEqual([]);
  expect(new Set(required)).toEqual(refusedBy(undefined));
  expect(names.filter((name) => Object.keys(properties[name]).length === 0).sort()).toEqual([
    'IsDefined',
    'IsEmpty',
    'IsInstance',
    'IsLatitude',
    'IsLongitude',
    'IsNotEmpty',
    'IsNotIn',
    'IsTimeZone',
    'NotEquals',
  ]);
});

test('ApiModelProperty adds to the validators and wins, and classes are told apart by identity', async () => {
  const _Other = (() => {
    class Account {
      @V.IsInt() other: number;
    }
    return Account;
  })();
  class Account {
    @V.IsEmail()
    @V.MaxLength(50)
    @ApiModelProperty({ description: 'Login', maxLength: 40, required: false })
    email: string;
    @V.IsOptional() @V.MinLength(2, { each: true }) @ApiModelProperty({ type: ['string'] }) names: string[];
    @V.IsOptional() @V.MinLength(2) @ApiModelProperty({ type: 'int' }) code: string;
  }
  expect((await describeType(Account)).document.definitions.Account).toEqual({
    type: 'object',
    properties: {
      email: { type: 'string', format: 'email', maxLength: 40, description: 'Login' },
      names: { type: 'array', items: { type: 'string', minLength: 2 }, 'x-nullable': true },
      code: { type: 'integer', format: 'int32', 'x-nullable': true },
    },
  });
});

test('an initial value makes a property optional, wherever the class sets it', async () => {
  class Plain {
    @V.IsInt() n: number;
  }
  class Field {
    @V.IsInt() n: number = 1;
  }
  class Assigned {
    @V.IsInt() n: number;
    constructor() {
      Object.assign(this, { n: 1 });
    }
  }
  class Inherited extends Field {}
  @JsonController()
  class Numbers {
    @Post('/Plain') plain(@Body() body: Plain) {
      return body;
    }
    @Post('/Field') field(@Body() body: Field) {
      return body;
    }
    @Post('/Assigned') assigned(@Body() body: Assigned) {
      return body;
    }
    @Post('/Inherited') inherited(@Body() body: Inherited) {
      return body;
    }
  }
  const { document, http } = await serve(Numbers);
  const outcomes = ['Plain', 'Field', 'Assigned', 'Inherited'].map(async (name) => [
    document.definitions[name].required,
    (await http.post(`/${name}`).send({})).status,
  ]);
  expect(await Promise.all(outcomes)).toEqual([
    [['n'], 400],
    [undefined, 200],
    [undefined, 200],
    [undefined, 200],
  ]);
});
