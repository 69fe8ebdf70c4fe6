import {
  ApiModel,
  ApiModelProperty,
  ApiOperation,
  ApiResponse,
  ApiResponseFields,
  ApiResponseObject,
  generic,
  mapOf,
  nullable,
  objectOf,
  responseEnvelope,
} from 'apidocket';
import { Expose, Type } from 'class-transformer';
import { IsString, MinLength, ValidateNested } from 'class-validator';
import { Body, Get, JsonController, Post, Put, ResponseClassTransformOptions } from 'routing-controllers';
import { bodyOf, build, controllerWith, problemsOf, ref } from '../../support/app';
import { expectValid } from '../../support/validate';
import { expectValidOpenApi } from '../../support/openapi';

const text = { type: 'string' };
const object = (properties) => ({ type: 'object', properties });

class Book {
  @ApiModelProperty() title: string;
}
class Envelope {
  @ApiModelProperty({ type: 'any' }) data: unknown;
}

/** A controller of that name with a `GET /{name}/{method}` for each list of decorators. */
function controller(name: string, methods: Record<string, MethodDecorator[]>) {
  const target = Object.defineProperty(class {}, 'name', { value: `${name}Controller` });
  for (const [method, decorators] of Object.entries(methods)) {
    target.prototype[method] = async () => {};
    Reflect.decorate([Get(`/${method}`) as MethodDecorator, ...decorators], target.prototype, method, {});
  }
  JsonController(`/${name}`)(target);
  return target;
}
const returning = (type, status?) => [ApiResponse({ type, status })];

/** Builds with short names, and validates the document in every version. */
async function shortened(controllers, options = {}, kept: string[] = []) {
  const built = await build(controllers, { shortModelNames: true, ...options }, kept);
  for (const version of ['3.0', '3.1'] as const) await expectValidOpenApi(built.docs.openapi({ version }));
  const { paths, definitions = {} } = built.document;
  const schemaAt = (path: string, status = 200) => paths[path].get.responses[status].schema;
  return { ...built, schemaAt, names: Object.keys(definitions) };
}

describe('names that the user wrote', () => {
  test('stay, even when they are used once, equal, or look generated', async () => {
    const { names } = await shortened(
      controller('Shelf', {
        a: returning(Book),
        b: returning(objectOf({ title: 'string' }, { name: 'Cover' })),
        c: [ApiResponseObject({ name: 'ShelfCResponse', properties: { title: 'string' } })],
        d: returning(generic(Envelope, { data: Book }, { name: 'OneBook' })),
        e: [
          ApiResponseFields({ name: 'ShelfEResponse', model: Envelope, fields: ['data'] }),
          ApiResponseObject({ point: 'data', properties: { id: 'int' } }),
        ],
      }),
    );
    expect(names).toEqual(['Book', 'Cover', 'OneBook', 'ShelfCResponse', 'ShelfEResponse']);
  });

  test('include a generated name that base or the option models depends on', async () => {
    const Shelf = controller('Shelf', {
      a: returning(objectOf({ a: 'string' })),
      b: returning(objectOf({ b: 'string' })),
    });
    const response = (schema) => ({ get: { responses: { 200: { description: 'By hand', schema } } } });
    const paths = {
      '/a': response(ref('ShelfAResponse')),
      '/b': response(ref('ShelfBResponse/properties/b')),
    };
    const models = [generic(Envelope, { data: 'string' })];
    const { names } = await shortened(Shelf, { base: { paths }, models }, ['EnvelopeOfString']);
    expect(names).toEqual(['EnvelopeOfString', 'ShelfAResponse', 'ShelfBResponse']);
  });
});

describe('inline schemas', () => {
  test('a shape that is used once is inline, at any depth and with its annotations', async () => {
    const author = { type: nullable(objectOf({ name: 'string' })), description: 'Who wrote it' };
    const { schemaAt, document } = await shortened(controllerWith(...returning([objectOf({ author })])));
    expect(schemaAt('/')).toEqual({
      type: 'array',
      items: object({
        author: { ...object({ name: text }), 'x-nullable': true, description: 'Who wrote it' },
      }),
    });
    expect(document).not.toHaveProperty('definitions');
  });

  test('an envelope is inline however many routes share it, and its shared content is a model', async () => {
    const Shelf = controller('Shelf', {
      a: returning(Book),
      b: returning(Book),
      c: returning(objectOf({ total: 'string' })),
      d: returning(objectOf({ total: 'string' })),
    });
    const plugins = [responseEnvelope({ model: Envelope, point: 'data' })];
    const { schemaAt, names } = await shortened(Shelf, { plugins });
    expect(names).toEqual(['Book', 'ShelfResponse']);
    expect(schemaAt('/Shelf/b')).toEqual(object({ data: ref('Book') }));
    expect(schemaAt('/Shelf/d')).toEqual(object({ data: ref('ShelfResponse') }));
  });

  test('the wrapper around a point is inline', async () => {
    const { schemaAt } = await shortened(
      controllerWith(
        ...returning(Envelope),
        ApiResponseObject({ point: 'data', properties: { id: 'string' } }),
      ),
    );
    expect(schemaAt('/')).toEqual(object({ data: object({ id: text }) }));
  });

  test('a map with known keys stays a model, which the Java tools need', async () => {
    const type = mapOf('string', { properties: { en: 'string' } });
    expect((await shortened(controllerWith(...returning(type)))).names).toEqual(['ThingShowResponse']);
  });

  test('references inside x-openapi are inlined and renamed too', async () => {
    const Shelf = controller('Shelf', {
      a: [
        ApiResponse({ type: Book, contentType: 'application/json' }),
        ApiResponse({ type: objectOf({ once: 'string' }), contentType: 'application/xml' }),
        ApiResponse({ type: objectOf({ twice: 'string' }), contentType: 'text/xml' }),
      ],
      b: returning(objectOf({ twice: 'string' })),
    });
    const { docs } = await shortened(Shelf);
    expect((docs.openapi() as any).paths['/Shelf/a'].get.responses[200].content).toEqual({
      'application/json': { schema: { $ref: '#/components/schemas/Book' } },
      'application/xml': { schema: object({ once: text }) },
      'text/xml': { schema: { $ref: '#/components/schemas/ShelfResponse' } },
    });
  });
});

describe('equal shapes that are shared', () => {
  const message = () => objectOf({ message: 'string' });

  test.each([
    ['their controller', { A: { a: returning(message()), b: returning(message()) } }, 'AResponse'],
    [
      'what their handlers do',
      { A: { addNote: returning(message()), editNote: returning(message()) } },
      'NoteResponse',
    ],
    ['their list', { A: { a: returning([message()]), b: returning([message()]) } }, 'AItem'],
    [
      'their status',
      { A: { a: returning(message(), 404) }, B: { b: returning(message(), 404) } },
      'NotFoundResponse',
    ],
    [
      'being errors',
      { A: { a: returning(message(), 404) }, B: { b: returning(message(), 409) } },
      'ErrorResponse',
    ],
    [
      'their properties',
      { A: { a: returning(message()) }, B: { b: returning(message(), 409) } },
      'MessageResponse',
    ],
    [
      'the property that holds them',
      {
        A: { a: returning(objectOf({ id: 'int', note: message() })) },
        B: { b: returning(objectOf({ note: message() })) },
      },
      'Note',
    ],
  ])('become one model, named for %s', async (_, controllers, name) => {
    const { names } = await shortened(
      Object.entries(controllers).map(([key, each]) => controller(key, each)),
    );
    expect(names).toEqual([name]);
  });

  test('are named for the middleware that a plugin gives as their origin', async () => {
    const guard = {
      name: 'guard',
      apply({ operation, schemaFor }) {
        operation.responses[401] = {
          description: 'No',
          schema: schemaFor(message(), { origin: 'signedIn' }),
        };
      },
    };
    const controllers = [controller('A', { a: [] }), controller('B', { b: [] })];
    expect((await shortened(controllers, { plugins: [guard] })).names).toEqual(['SignedIn401Response']);
  });

  test('may list their properties in any order, but must have the same rules', async () => {
    const [x, y] = [{ type: 'string', required: true } as const, { type: 'int', required: true } as const];
    const { schemaAt, names } = await shortened(
      controller('Map', {
        a: returning(objectOf({ x, y })),
        b: returning(objectOf({ y, x })),
        c: returning(objectOf({ x, y: 'int' })),
      }),
    );
    expect([names, schemaAt('/Map/b'), schemaAt('/Map/c').required]).toEqual([
      ['MapResponse'],
      ref('MapResponse'),
      ['x'],
    ]);
  });

  test('do not take a name that is in use, or one that fits another shape as well', async () => {
    @ApiModel({ name: 'ShelfIdResponse' })
    class Taken {
      @ApiModelProperty() taken: string;
    }
    const id = () => objectOf({ id: 'int' });
    const methods = { a: id(), b: id(), c: message(), d: message(), e: Taken };
    const { names, schemaAt } = await shortened(
      controller(
        'Shelf',
        Object.fromEntries(Object.entries(methods).map(([key, type]) => [key, returning(type)])),
      ),
    );
    expect(names).toEqual(['ShelfAResponse', 'ShelfIdResponse', 'ShelfMessageResponse']);
    expect(schemaAt('/Shelf/e')).toEqual(ref('ShelfIdResponse'));
  });

  test('may be recursive', async () => {
    const Tree = objectOf({ branch: objectOf({ children: [() => Tree] }) });
    const { document } = await shortened(controller('Park', { a: returning(Tree), b: returning(Tree) }));
    expect(document.definitions).toEqual({
      ParkResponse: object({ branch: object({ children: { type: 'array', items: ref('ParkResponse') } }) }),
    });
  });

  test('have the same name in every group, and in every build', async () => {
    const controllers = [
      controller('A', { a: returning(message()) }),
      controller('B', { b: returning(message()) }),
    ];
    const groups = { b: { select: (route) => route.handlerName === 'b' } };
    const { docs, document } = await shortened(controllers, { groups });
    const group: any = docs.swagger({ group: 'b' });
    await expectValid(group);
    expect(group.paths['/B/b'].get.responses[200].schema).toEqual(ref('MessageResponse'));
    expect(JSON.stringify((await shortened(controllers, { groups })).document)).toBe(
      JSON.stringify(document),
    );
  });

  test('are not reported as a collision of their default names', async () => {
    const controllers = [
      controller('A', { bC: returning(objectOf({ one: 'int' })) }),
      controller('AB', { c: returning(objectOf({ other: 'int' })) }),
    ];
    expect((await build(controllers)).codes).toContain('name-collision');
    expect((await shortened(controllers)).codes).not.toContain('name-collision');
  });
});

describe('a second form of a class', () => {
  class Spoke {
    @IsString() colour: string;
  }
  class Wheel {
    @IsString() @MinLength(2, { groups: ['sale'] }) size: string;
    @ValidateNested() @Type(() => Spoke) spoke: Spoke;
  }

  test('is named for its validation settings', async () => {
    @JsonController('/wheels')
    class WheelController {
      @Put('/raw') swap(@Body({ validate: false }) _: Wheel) {}
      @Put('/part') edit(@Body({ validate: { skipMissingProperties: true } }) _: Wheel) {}
      @Put('/sale') sell(@Body({ validate: { groups: ['sale'] } }) _: Wheel) {}
      @Post() add(@Body() wheel: Wheel): Wheel {
        return wheel;
      }
    }
    const { document, names } = await shortened(WheelController);
    const bodies = Object.values<any>(document.paths).map((item) => bodyOf(item.put ?? item.post).schema);
    expect(bodies).toEqual(
      ['WheelUnvalidatedRequest', 'WheelPartialRequest', 'WheelSaleRequest', 'WheelRequest'].map(ref),
    );
    expect(names.filter((name) => /\d/.test(name) && name !== 'HttpError')).toEqual([]);
  });

  test.each([
    [{ validate: { whitelist: true } }, 'ShelfWhitelistedRequest'],
    [{ validate: { whitelist: true, forbidNonWhitelisted: true } }, 'ShelfStrictRequest'],
    [{ transform: { version: 2 } }, 'ShelfV2Request'],
  ])('under %j is %s', async (options, name) => {
    class Shelf {
      @IsString() label: string;
      @Expose({ until: 2 }) oldLabel: string;
    }
    @JsonController()
    class ShelfController {
      @Post('/') add(@Body(options) shelf: Shelf): Shelf {
        return shelf;
      }
    }
    const { document } = await shortened(ShelfController);
    expect(bodyOf(document.paths['/'].post).schema).toEqual(ref(name));
  });

  test('is named for its properties where its settings have no name', async () => {
    class Offer extends Book {
      @ApiModelProperty() price: number;
    }
    const hiding = ResponseClassTransformOptions({ excludePrefixes: ['price'] }) as MethodDecorator;
    const { names } = await shortened(
      controller('Offer', { a: returning(Offer), b: [hiding, ...returning(Offer)] }),
    );
    expect(names).toEqual(['Offer', 'OfferWithoutPrice']);
  });

  test("is named for its groups, and the form with the app's settings has the plain name", async () => {
    class Member {
      @Expose() name: string;
      @Expose({ groups: ['staff'] }) email: string;
    }
    const asStaff = ResponseClassTransformOptions({ groups: ['staff'] }) as MethodDecorator;
    const Members = controller('Member', { a: [asStaff, ...returning(Member)], b: returning(Member) });
    const groups = { none: { select: () => false } };
    const { schemaAt, docs } = await shortened(Members, { models: [Member], groups });
    expect([schemaAt('/Member/a'), schemaAt('/Member/b')]).toEqual([ref('MemberStaff'), ref('Member')]);
    expect(docs.swagger({ group: 'none' }).definitions).toEqual({ Member: object({ name: text }) });
  });
});

test('the second of two classes with one name is named for its controller, and the warning says so', async () => {
  const named = (key: string) => objectOf({ [key]: 'string' }, { name: 'Profile' });
  const { names, warnings } = await shortened([
    controller('Seller', { a: returning(named('shop')) }),
    controller('Buyer', { a: returning(named('address')) }),
  ]);
  expect(names).toEqual(['BuyerProfile', 'Profile']);
  expect(warnings.find(({ code }) => code === 'name-collision')?.message).toContain(
    "this one is 'BuyerProfile'",
  );
});

test('the default names stay without the option', async () => {
  const Shelf = controller('Shelf', {
    a: returning(objectOf({ id: 'int' })),
    b: returning(objectOf({ id: 'int' })),
  });
  const { document } = await build(Shelf, {
    plugins: [responseEnvelope({ model: Envelope, point: 'data' })],
  });
  expect(Object.keys(document.definitions)).toEqual([
    'EnvelopeOfShelfAResponse',
    'EnvelopeOfShelfBResponse',
    'ShelfAResponse',
    'ShelfBResponse',
  ]);
});

test('the option is true or false', () => {
  expect(problemsOf(controllerWith(ApiOperation({})), { shortModelNames: 'yes' as any })).toEqual([
    "createApiDocs: 'shortModelNames' must be true or false, not 'yes'.",
  ]);
});
