import { ApiModel, ApiModelProperty, ApiOperation, ApiResponse, objectOf } from 'apidocket';
import { dereference, filterOperations, validateSwagger } from 'apidocket/model';
import { Exclude, Type } from 'class-transformer';
import { IsString } from 'class-validator';
import { Body, JsonController, Post } from 'routing-controllers';
import { build, controllerWith, describeType, problemsOf } from '../../support/app';

const newClass = (name: string) => ({ [name]: class {} })[name];

const forever = () => [forever];
const forking = () => objectOf({ left: forking, right: forking });
const itself = () => itself;
const circular: any = { properties: {} };
circular.properties.again = circular;

test.each([forever, forking, itself, objectOf({ circular })])(
  'a type that never ends is reported by name (%#)',
  (type: any) => {
    expect(problemsOf(controllerWith(ApiResponse({ type })))).toEqual([
      expect.stringContaining('inline nesting depth limit of 100'),
    ]);
  },
);

test('a type that makes new classes forever is reported by name', () => {
  const make = () => {
    const model = newClass('Fresh');
    ApiModelProperty({ type: make })(model.prototype, 'next');
    return model;
  };
  expect(problemsOf(controllerWith(ApiResponse({ type: make })))).toEqual([
    expect.stringContaining('limit of 50000 model classes'),
  ]);
});

test('nesting below the limit works', async () => {
  const type = Array.from({ length: 90 }).reduce((inner) => [inner], 'int');
  expect(JSON.stringify((await describeType(type)).schema).match(/array/g)).toHaveLength(90);
});

test('a chain of 5,000 models works, also when its far end differs by direction', async () => {
  class Last {
    @Exclude({ toPlainOnly: true }) secret: string;
  }
  let first: any = Last;
  for (let index = 1; index < 5000; index++) {
    const [model, next] = [newClass(`Link${index}`), first];
    Type(() => next)(model.prototype, 'next');
    first = model;
  }
  @JsonController()
  class Chain {
    @Post('/') @ApiResponse({ type: first }) echo(@Body({ type: first }) _body: unknown) {}
  }
  const { document, docs } = await build(Chain);
  expect(Object.keys(document.definitions)).toHaveLength(10_000);
  expect(validateSwagger(document)).toEqual([]);
  expect(Object.keys(docs.openapi().components?.schemas ?? {})).toHaveLength(10_000);
  expect(filterOperations(document, () => false).definitions).toBeUndefined();
  expect(dereference(document)).toHaveProperty(
    'definitions.Link4999.properties.next.properties.next.type',
    'object',
  );
});

test('a model with 5,000 properties works', async () => {
  const wide = newClass('Wide');
  for (let index = 0; index < 5000; index++) {
    IsString()(wide.prototype, `p${index}`);
    ApiModelProperty({ description: 'One of many' })(wide.prototype, `p${index}`);
  }
  expect((await describeType(wide)).document.definitions.Wide.required).toHaveLength(5000);
});

describe('example values', () => {
  test('a Date, a small BigInt, a Set and a class instance become JSON', async () => {
    const example = {
      at: new Date(0),
      count: 5n,
      tags: new Set(['a']),
      url: new URL('https://example.com/'),
    };
    const { document } = await describeType(objectOf({ a: { type: 'any', example } }));
    expect(document.definitions.ThingShowResponse.properties.a.example).toEqual({
      at: '1970-01-01T00:00:00.000Z',
      count: 5,
      tags: ['a'],
      url: 'https://example.com/',
    });
  });

  test.each([
    [circular, /circular/],
    [2n ** 70n, /bigint \d+ has no exact JSON form/],
    [new Date(NaN), /Invalid Date/],
    [NaN, /NaN/],
  ])('one that JSON cannot hold is a problem wherever it is used (%#)', (example, message) => {
    @ApiModel({ example })
    class Model {
      @ApiModelProperty({ example }) a: string;
    }
    const controller = controllerWith(
      ApiResponse({ type: Model, examples: { 'application/json': example } }),
      ApiOperation({ 'x-a': example }),
    );
    expect(problemsOf(controller)).toEqual(Array(4).fill(expect.stringMatching(message)));
  });
});
