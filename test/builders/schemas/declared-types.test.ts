import {
  ApiIgnore,
  ApiModel,
  ApiModelProperty,
  ApiParam,
  ApiResponse,
  enumOf,
  fieldsOf,
  generic,
  mapOf,
  nullable,
  objectOf,
  omit,
  oneOf,
  partial,
  pick,
  rawSchema,
} from 'apidocket';
import { Get, JsonController, QueryParam } from 'routing-controllers';
import { build, controllerWith, describeType, problemsOf, ref } from '../../support/app';
import { expectMeaning } from '../../support/validate';

@ApiModel({ required: true })
class User {
  @ApiModelProperty({ type: 'int' }) id: number;
  @ApiModelProperty() name: string;
  @ApiModelProperty({ required: false }) joined: Date;
  @ApiIgnore() hash: string;
}
class Page {
  @ApiModelProperty({ description: 'This page' }) items: unknown[];
  @ApiModelProperty() total: number;
}
enum Color {
  Red = 'red',
  Blue = 'blue',
}
enum Level {
  Low,
  High = 5,
}

const user = { id: 1, name: 'a' };
const Translated = mapOf('string', {
  properties: { en: { type: 'string', required: true } },
  keys: /^[a-z]{2}$/,
});
const Tree = objectOf({ leaves: [() => Tree], size: 'int' });

test.each<[string, unknown, unknown[], unknown[]]>([
  [
    'constructors',
    objectOf({ s: String, n: Number, b: Boolean, d: Date }),
    [{ s: '', n: 1.5, b: true, d: '2024-01-05T00:00:00Z' }],
    [{ s: 1 }, { n: '' }, { b: 0 }, { d: 'x' }],
  ],
  ['a name in any letter case', 'UUID', ['123e4567-e89b-12d3-a456-426614174000'], ['x']],
  ['int', 'int', [1], [1.5, 2 ** 31]],
  ['any value', 'any', [null, 1, [], {}], []],
  ['a class', User, [user], [{ id: 1 }, { ...user, joined: 5 }]],
  ['a lazy class', () => User, [user], [{}]],
  ['an array of arrays', [['int']], [[[1], []]], [[1], [['a']]]],
  [
    'a translated text as a property',
    objectOf({ title: Translated }),
    [{ title: { en: 'a', de: 'b' } }],
    [{ title: { de: 'b' } }, { title: { en: 'a', de: 1 } }, { title: { en: 'a', German: 'b' } }],
  ],
  ['a translated text in an array', [Translated], [[{ en: 'a' }]], [[{}]]],
  ['an array of maps of a model', [mapOf(User)], [[{ a: user }]], [[{ a: {} }], { a: user }]],
  ['a map of arrays', mapOf(['string']), [{ a: ['x'] }], [{ a: 'x' }]],
  ['keys from an enum', mapOf('int', { keys: Color }), [{ red: 1 }], [{ green: 1 }]],
  [
    'keys from a numeric enum and a known key',
    mapOf('int', { keys: Level, properties: { all: 'int' } }),
    [{ 5: 1, all: 1 }],
    [{ High: 1 }],
  ],
  [
    'a bag of attributes',
    objectOf({ attributes: mapOf('any') }),
    [{ attributes: { a: null, b: [1] } }],
    [{ attributes: [] }],
  ],
  ['a string enum', enumOf(Color), ['red'], ['Red']],
  ['a numeric enum', enumOf(Level), [0, 5], ['Low', 1]],
  ['an as-const enum', enumOf({ On: 'on', Off: 'off' } as const), ['on'], ['On']],
  ['a list of mixed values', enumOf(['a', 1, null]), ['a', 1, null], ['1']],
  [
    'an enum on an array',
    objectOf({ a: { type: ['string'], enum: Color } }),
    [{ a: ['red'] }],
    [{ a: ['x'] }],
  ],
  ['a union', oneOf(User, 'int'), [user, 1], ['a', null]],
  ['a nullable model', nullable(User), [user, null], [{}]],
  ['a nullable alternative', oneOf(nullable('int'), nullable('string')), [null, 1, ''], [true]],
  ['a raw schema', rawSchema({ type: 'array', maxItems: 1 }), [[1]], [[1, 2]]],
  [
    'bounds',
    objectOf({
      n: { type: 'number', exclusiveMinimum: 0, maximum: 1 },
      s: { type: 'string', pattern: /^a/, maxLength: 2 },
    }),
    [{ n: 1, s: 'ab' }],
    [{ n: 0 }, { n: 2 }, { s: 'b' }, { s: 'abc' }],
  ],
  [
    'a bound on a reference',
    objectOf({ u: { type: User, minProperties: 3 } }),
    [{ u: { ...user, x: 1 } }],
    [{ u: user }],
  ],
  [
    'nested properties',
    objectOf({ a: { required: true, properties: [{ name: 'b', type: 'int', required: true }] } }),
    [{ a: { b: 1 } }],
    [{}, { a: {} }],
  ],
  [
    'an inline type that holds itself',
    Tree,
    [{ leaves: [{ leaves: [] }] }],
    [{ leaves: [{ leaves: [{ size: '' }] }] }],
  ],
  ['pick', pick(User, ['id']), [{ id: 1, name: 5 }], [{}]],
  ['omit', omit(User, ['id', 'hash']), [{ name: 'a', id: '' }], [{}]],
  ['partial', partial(User), [{}], [{ id: '' }, { id: null }]],
  ['a generic', generic(Page, { items: [User] }), [{ items: [user] }], [{ items: [{}] }, { total: '' }]],
  [
    'fields of a generic',
    fieldsOf(generic(Page, { items: [User] }), ['items.id']),
    [{ items: [{ id: 1 }], total: '' }],
    [{ items: [{}] }],
  ],
  ['a file in a property', objectOf({ f: 'file' }), [{ f: 'bytes' }], [{ f: 1 }]],
])('%s', async (_, type, takes, refuses) => {
  const { document, schema, warnings } = await describeType(type);
  expectMeaning(document, schema, { takes, refuses });
  expect(warnings).toEqual([]);
});

test("a map's key rule is appended to its description", async () => {
  const { document } = await describeType(
    objectOf({ m: { type: mapOf('int', { keys: ['a', 'b'] }), description: 'Counts.' } }),
  );
  expect(document.definitions.ThingShowResponse.properties.m.description).toBe(
    'Counts.\n\nKeys are among: `a`, `b`.',
  );
});

test('a named enum is shared by two properties and a query parameter', async () => {
  const ColorType = enumOf(Color, { name: 'Color', description: 'A paint' });
  class Car {
    @ApiModelProperty({ type: ColorType, description: 'Outside' }) body: Color;
    @ApiModelProperty({
      type: enumOf(Color, { name: 'Color', description: 'A paint' }),
      description: 'Inside',
    })
    seats: Color;
  }
  @JsonController()
  class Cars {
    @Get('/') find(@QueryParam('color') @ApiParam({ type: ColorType }) _color: string): Car {
      return new Car();
    }
  }
  const { document, warnings } = await build(Cars);
  const values = {
    type: 'string',
    enum: ['red', 'blue'],
    'x-enum-varnames': ['Red', 'Blue'],
    description: 'A paint',
  };
  expect(document.definitions).toEqual({
    Color: values,
    Car: {
      type: 'object',
      properties: {
        body: { allOf: [ref('Color')], description: 'Outside' },
        seats: { allOf: [ref('Color')], description: 'Inside' },
      },
    },
  });
  expect(document.paths['/'].get.parameters).toEqual([
    { name: 'color', in: 'query', required: false, ...values, 'x-openapi': { schema: ref('Color') } },
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  [/^[a-z]{2}$/, { en: 'string' }],
  [/^x-\w+$/, { 'x-key': 'string' }],
  [['red', 'green'], { red: 'string' }],
  [/^\d{7}!$/, {}],
])('a map with the keys %s has an example that obeys them', async (keys, example) => {
  expect((await describeType(mapOf('string', { keys }))).schema.example).toEqual(example);
});

describe('classes', () => {
  test('inherit, and extend derived classes', async () => {
    class Admin extends User {
      @ApiModelProperty() get level(): number {
        return 1;
      }
    }
    class UpdateUser extends partial(omit(Admin, ['id'])) {
      @ApiModelProperty({ required: true }) reason: string;
    }
    const { document } = await describeType(oneOf(Admin, UpdateUser));
    const summary = ({ properties, required }) => [Object.keys(properties), required];
    expect(summary(document.definitions.Admin)).toEqual([
      ['id', 'name', 'joined', 'level'],
      ['id', 'name'],
    ]);
    expect(summary(document.definitions.UpdateUser)).toEqual([
      ['name', 'joined', 'level', 'reason'],
      ['reason'],
    ]);
  });

  test('refer to themselves, to one another and to parts of themselves', async () => {
    class A {
      @ApiModelProperty({ type: () => [A] }) peers;
      @ApiModelProperty({ type: () => B }) b;
      @ApiModelProperty({ type: () => partial(A) }) draft;
    }
    class B {
      @ApiModelProperty() a: A;
    }
    const { document, schema } = await describeType(A);
    expect(Object.keys(document.definitions)).toEqual(['A', 'B', 'PartialA']);
    expectMeaning(document, schema, {
      takes: [{ b: { a: { draft: { draft: {} } } } }],
      refuses: [{ b: { a: { peers: [1] } } }],
    });
  });

  test('have a discriminator and subtypes', async () => {
    @ApiModel({ discriminator: 'kind', subTypes: () => ({ cat: Cat, dog: Dog }) })
    class Pet {
      @ApiModelProperty() kind: string;
    }
    class Cat extends Pet {
      @ApiModelProperty({ required: true }) lives: number;
    }
    class Dog extends Pet {
      @ApiModelProperty() bark: string;
    }
    const { document, docs } = await describeType([Pet]);
    expect(document.definitions.Pet).toMatchObject({ discriminator: 'kind', required: ['kind'] });
    expectMeaning(document, ref('Cat'), {
      takes: [{ kind: 'cat', lives: 9 }],
      refuses: [{ lives: 9 }, { kind: 'cat' }],
    });
    expect(docs.openapi().components?.schemas?.Pet.discriminator).toEqual({
      propertyName: 'kind',
      mapping: { cat: '#/components/schemas/Cat', dog: '#/components/schemas/Dog' },
    });
  });

  test('can be substituted, and listed to be kept', async () => {
    class ObjectId {}
    class Row {
      @ApiModelProperty() id: ObjectId;
      @ApiModelProperty() at: Date;
    }
    const substitutes = [
      [ObjectId, 'string'],
      [Date, { type: 'long', description: 'Epoch' }],
    ] as const;
    const { document } = await build(
      controllerWith(),
      { substitutes, models: [Row, enumOf(Level, { name: 'Level' })] },
      ['Row', 'Level'],
    );
    expect(document.definitions.Row.properties).toEqual({
      id: { type: 'string' },
      at: { type: 'integer', format: 'int64', description: 'Epoch' },
    });
    expect(document.definitions.Level['x-enum-varnames']).toEqual(['Low', 'High']);
  });

  test('are left open, with a warning, only where the document shows it', async () => {
    class Bare {}
    const { warnings } = await describeType(oneOf(Page, Bare));
    expect(warnings.map(({ where, code }) => `${where} ${code}`).sort()).toEqual([
      'Bare unknown-type',
      'Page.items unknown-type',
    ]);
    expect((await describeType(generic(Page, { total: 'int' }))).codes).toEqual(['unknown-type']);
  });
});

describe('names', () => {
  const named = (name: string, type) => {
    @ApiModel({ name })
    class Model {
      @ApiModelProperty({ type }) value;
    }
    return Model;
  };

  test('a generic is named after its parts, and is one definition however often it is written', async () => {
    const page = (items) => generic(Page, { items });
    const { document, warnings } = await describeType(
      objectOf({ a: page([User]), b: page([User]), c: page(mapOf('long')), d: page(nullable(User)) }),
    );
    expect(Object.keys(document.definitions)).toEqual([
      'PageOfLongMap',
      'PageOfNullableUser',
      'PageOfUserList',
      'ThingShowResponse',
      'User',
    ]);
    expect(document.definitions.PageOfUserList.properties.items.description).toBe('This page');
    expect(warnings).toEqual([]);
  });

  test('two types with one name get two definitions and a warning', async () => {
    const { document, schema, codes } = await describeType(
      objectOf({ c: objectOf({}, { name: 'X' }), a: named('X', 'int'), b: named('X', 'string') }),
    );
    expectMeaning(document, schema, {
      takes: [{ a: { value: 1 }, b: { value: '' } }],
      refuses: [{ a: { value: '' } }, { b: { value: 1 } }],
    });
    expect(document.definitions.ThingShowResponse.properties).toEqual({
      a: ref('X'),
      b: ref('X2'),
      c: ref('X3'),
    });
    expect(codes).toEqual(['name-collision', 'name-collision']);
  });

  test('a name with spaces or in another script is kept as the title', async () => {
    const { document, warnings } = await describeType(
      oneOf(named('用户', 'int'), named('订单', 'int'), named('order line/é', 'int')),
    );
    const titles = Object.entries<any>(document.definitions).map(([name, { title }]) => [name, title]);
    expect(Object.fromEntries(titles)).toEqual({
      U7528U6237: '用户',
      U8ba2U5355: '订单',
      orderLineE: 'order line/é',
    });
    expect(warnings).toEqual([]);
  });

  test('properties and models can have any name', async () => {
    const keys = ['__proto__', 'constructor', '$ref', 'type'];
    class Odd {}
    for (const key of keys) ApiModelProperty({ type: 'int', required: true })(Odd.prototype, key);
    const inline = objectOf(
      keys.map((name) => ({ name, type: 'int' })),
      { name: 'constructor' },
    );
    const { document, docs } = await describeType(
      oneOf(Odd, inline, fieldsOf(Odd as any, keys, { name: 'Fields' }), named('__proto__', 'int')),
    );
    for (const schemas of [
      document.definitions,
      docs.swagger().definitions,
      docs.openapi().components?.schemas,
    ]) {
      expect(Object.keys(schemas).sort()).toEqual(['Fields', 'Odd', '__proto__', 'constructor']);
      for (const name of ['Odd', 'constructor', 'Fields'])
        expect(Object.keys(schemas[name].properties)).toEqual(keys);
    }
  });
});

test.each<[unknown, RegExp]>([
  ['strnig', /'strnig' is not a type\. Did you mean 'string'\?/],
  [undefined, /circular import\. Write \(\) => Class/],
  [[User, Page], /An array type has one element/],
  [enumOf([]), /The enum is empty/],
  [enumOf(undefined as any), /undefined is not an enum/],
  [oneOf(), /at least one type/],
  [
    objectOf({ a: { type: enumOf(Color, { name: 'Color' }), default: 'rad' } }),
    /At 'a': The default 'rad' is not in the enum\. Did you mean 'red'\?/,
  ],
  [objectOf({ a: { type: 'int', default: '1' } }), /not of the type integer/],
  [
    objectOf({ a: { properties: { b: { street: 'string' } as any } } }),
    /At 'a\.b': 'street' is not an option.*nested shape goes in/,
  ],
  [objectOf({ a: { type: 'string', minLength: -1 } }), /'minLength' must be a whole number/],
  [objectOf({ a: { type: 'string', pattern: '(' } }), /'pattern' must be a regular expression/],
  [objectOf({ a: { type: 'int', exclusiveMinimum: true } }), /beside 'minimum'/],
  [objectOf([{ name: 'a' }, { name: 'a' }]), /listed twice/],
  [mapOf('int', { keys: /^a/, properties: { b: 'int' } }), /known key 'b' does not match/],
  [mapOf('int', { key: /a/ } as any), /Did you mean 'keys'/],
  [
    generic(Page, { itmes: [User] } as any),
    /Page has no documented property 'itmes'\. Did you mean 'items'\?/,
  ],
  [pick(User, ['nmae' as any]), /User has no documented property 'nmae'\. Did you mean 'name'\?/],
  [rawSchema({ $ref: '#/definitions/Nowhere' }), /'#\/definitions\/Nowhere' names nothing/],
  [
    () => {
      throw new Error('too early');
    },
    /A lazy type threw: too early/,
  ],
])('invalid type %# is reported once', (type: any, message) => {
  expect(problemsOf(controllerWith(ApiResponse({ type })))).toEqual([expect.stringMatching(message)]);
});

test('a reflected class that was undefined is reported with the remedy', () => {
  class Order {}
  Reflect.defineMetadata('design:type', undefined, Order.prototype, 'buyer');
  ApiModelProperty()(Order.prototype, 'buyer');
  expect(problemsOf(controllerWith(ApiResponse({ type: Order })))).toEqual([
    expect.stringMatching(/^Order\.buyer: .*\(\) => Class/),
  ]);
});

test('one enum under one name is one definition, whichever use describes it', async () => {
  const bare = enumOf(Color, { name: 'Color' });
  const described = enumOf(Color, { name: 'Color', description: 'A paint' });
  const { document, schema, warnings } = await describeType(
    objectOf({ bare, described, counts: mapOf('int', { keys: bare }) }),
  );
  expect([document.definitions.Color.description, warnings]).toEqual(['A paint', []]);
  expectMeaning(document, schema, { takes: [{ counts: { red: 1 } }], refuses: [{ counts: { green: 1 } }] });
});

test('a pattern with lax escapes means the same in Unicode mode', async () => {
  const pattern = new RegExp('^[\\w-.]+\\@a\\-b$');
  const { document, schema } = await describeType([{ type: 'string', pattern }]);
  expectMeaning(document, schema, { takes: [['x-y.z@a-b']], refuses: [['x y@a-b'], ['x@ab']] });
});

test("a property's default is checked against its reflected type", () => {
  class Settings {
    @ApiModelProperty({ default: 'ten' }) size: number;
  }
  expect(problemsOf(controllerWith(ApiResponse({ type: Settings })))).toEqual([
    expect.stringMatching(/^Settings\.size: The default 'ten'/),
  ]);
});
