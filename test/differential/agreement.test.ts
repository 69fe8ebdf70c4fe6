// Where the app has no bug, the document states it, and no warning is given.
import { ApiModelProperty, ApiParam, ApiResponse, fieldsOf, globalResponses } from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as V from 'class-validator';
import {
  Authorized,
  Body,
  BodyParam,
  ContentType,
  Controller,
  Get,
  JsonController,
  NotFoundError,
  OnUndefined,
  Param,
  Post,
} from 'routing-controllers';
import { bodyOf, build, controllerWith, isExpress5, ref, serve } from '../support/app';
import { expectMeaning } from '../support/validate';

const errorsOf = (document, path, method = 'post') => document.paths[path][method].responses;
const requestOf = (document, path) => bodyOf(document.paths[path].post).schema;

function posting(type, ...decorators: ParameterDecorator[]) {
  @JsonController()
  class Things {
    @Post('/') @ApiResponse({ type: 'any' }) add(@Body() body: object) {
      return body;
    }
  }
  Reflect.defineMetadata('design:paramtypes', [type], Things.prototype, 'add');
  for (const decorate of decorators) decorate(Things.prototype, 'add', 0);
  return Things;
}

class Item {
  @V.IsString() @Expose({ name: 'item_name' }) name: string;
}

describe('requests', () => {
  class Person {
    @V.IsString() name: string;
    @ApiModelProperty() role: string;
  }

  test('whitelist leaves out what has no validator, and forbidNonWhitelisted closes the schema', async () => {
    const dropping = await serve(posting(Person), { routing: { validation: { whitelist: true } } });
    await dropping.http.post('/').send({ name: 'a', role: 'b' }).expect({ name: 'a' });
    expect(dropping.document.definitions.Person).toEqual({
      type: 'object',
      properties: { name: { type: 'string' } },
      required: ['name'],
    });

    const validation = { whitelist: true, forbidNonWhitelisted: true };
    const { http, document, codes } = await serve(posting(Person), { routing: { validation } });
    await http.post('/').send({ name: 'a', role: 'b' }).expect(400);
    expectMeaning(document, requestOf(document, '/'), {
      takes: [{ name: 'a' }],
      refuses: [{ name: 'a', role: 'b' }],
    });
    expect(codes).toEqual([]);
  });

  test('a model that reflects as Object is one or a list, until a validator settles it', async () => {
    class Order {
      @V.ValidateNested() @Type(() => Item) items?: Item[] | null;
      @V.ValidateNested() @V.IsObject() @V.IsOptional() @Type(() => Item) gift?: Item | null;
    }
    Reflect.defineMetadata('design:type', Object, Order.prototype, 'items');
    Reflect.defineMetadata('design:type', Object, Order.prototype, 'gift');
    const { http, document, warnings } = await serve(posting(Order));
    const item = { item_name: 'a' };
    await http
      .post('/')
      .send({ items: [item] })
      .expect(200);
    expectMeaning(document, requestOf(document, '/'), {
      takes: [{ items: [item] }, { items: item, gift: item }],
      refuses: [{ gift: [item] }],
    });
    expect(warnings).toMatchObject([
      { code: 'ambiguous-list', message: expect.stringMatching(/'items'.*@IsArray/) },
    ]);
  });

  test('constraints stay under a @Transform where they are of the declared type', async () => {
    class Login {
      @Transform(({ value }) => value.trim()) @V.IsEmail() @V.MaxLength(50) email: string;
      @Transform(({ value }) => value.toLowerCase()) @V.IsIn(['de', 'en']) language: string;
    }
    const { document } = await build(posting(Login));
    expect(document.definitions.Login.properties).toEqual({
      email: { type: 'string', format: 'email', maxLength: 50 },
      language: { type: 'string', enum: ['de', 'en'] },
    });
  });

  (/^0\.14/.test(require('class-validator/package.json').version) ? test.skip : test)(
    'a constraint with validateIf binds nothing',
    async () => {
      class Sometimes {
        @V.MinLength(3, { validateIf: () => false } as any) @V.MaxLength(4) text: string;
      }
      const { http, document } = await serve(posting(Sometimes));
      await http.post('/').send({ text: 'a' }).expect(200);
      expect(document.definitions.Sometimes.properties.text).toEqual({ type: 'string', maxLength: 4 });
    },
  );

  test('required refuses what is empty', async () => {
    @JsonController()
    class Things {
      @Post('/list') list(@Body({ required: true }) @ApiParam({ type: ['string'] }) list: string[]) {
        return list;
      }
      @Post('/field') field(@BodyParam('name', { required: true }) name: string) {
        return { name };
      }
    }
    const { http, document } = await serve(Things);
    await http.post('/list').send([]).expect(400);
    await http.post('/field').send({ name: '' }).expect(400);
    expectMeaning(document, requestOf(document, '/list'), { takes: [['a']], refuses: [[]] });
    expectMeaning(document, requestOf(document, '/field'), {
      takes: [{ name: 'a' }],
      refuses: [{ name: '' }],
    });
  });

  test('the warnings of these rules do not stop an app under strict: true', async () => {
    class Legacy {
      @V.IsString() name: string;
      @V.IsEmpty() id: unknown;
    }
    class Secretive {
      @Exclude() hidden: unknown;
    }
    const routing = { validation: { whitelist: true } };
    const built = [
      await build(posting(Person, ApiParam({ type: fieldsOf(Person, ['name', 'role']) })), {
        routing,
        strict: true,
      }),
      await build(posting(Array, ApiParam({ type: [Secretive] })), { strict: true }),
      await build(controllerWith(ApiResponse({ type: Legacy })), { strict: true }),
    ];
    expect(built.map(({ codes }) => codes)).toEqual([
      ['refused-property'],
      ['open-property'],
      ['open-property'],
    ]);
  });

  test('a type that only ApiParam names is neither renamed nor validated', async () => {
    const { http, document } = await serve(posting(Array, ApiParam({ type: [Item] })));
    await http.post('/').send([{}]).expect(200);
    expect(document.definitions.Item).toEqual({ type: 'object', properties: { name: { type: 'string' } } });
  });

  test.each([
    [/^[a-z_-\s]+$/, ['a-b', 'a b_'], ['A']],
    [new RegExp('^{a}$'), ['{a}'], ['a']],
    [new RegExp('^[\\w-.]+\\@x]\\p$'), ['a-.@x]p'], ['a@x']],
    [/^\d{2,3}[\d-]$/, ['12-'], ['1-']],
  ])('the pattern %s compiles in Unicode mode and means the same', async (pattern, takes, refuses) => {
    class Coded {
      @V.Matches(pattern) code: string;
    }
    const { document } = await build(posting(Coded));
    expectMeaning(document, document.definitions.Coded.properties.code, { takes, refuses });
  });

  test('a URL gets no format that is stricter than its validator', async () => {
    class Link {
      @V.IsUrl() url: string;
    }
    const { document, http } = await serve(posting(Link));
    const takes = [{ url: 'https://example.com/?x[]=1' }, { url: 'https://example.com/Köln' }];
    for (const body of takes) await http.post('/').send(body).expect(200);
    expectMeaning(document, requestOf(document, '/'), { takes, refuses: [{ url: 1 }] });
  });
});

describe('responses', () => {
  test('a class in a response follows its fields and transforms, not its validators', async () => {
    class Account {
      @V.IsEmpty() id: number;
      @V.MinLength(8, { groups: ['create'] }) password?: string;
      @Type(() => Date) deletedAt: Date | null;
      @Transform(({ value }) => value.getTime(), { toPlainOnly: true }) at: Date;
      @Transform(({ value }) => value.getTime(), { toPlainOnly: true })
      @ApiModelProperty({ type: 'integer' })
      stated: Date;
    }
    Reflect.defineMetadata('design:type', Object, Account.prototype, 'deletedAt');
    @JsonController()
    class Accounts {
      @Get('/') show(): Account {
        return Object.assign(new Account(), { id: 1, deletedAt: null, at: new Date(), stated: new Date() });
      }
    }
    const { document, http, warnings } = await serve(Accounts);
    expect(checkResponse(document, await http.get('/').expect(200))).toEqual([]);
    expect(document.definitions.Account.properties.stated).toEqual({ type: 'integer' });
    expect(warnings).toMatchObject([{ code: 'transformed-value', where: 'Account.at' }]);
  });

  test('a GET keeps its 200 beside @OnUndefined(204), and strict: true still passes', async () => {
    @JsonController()
    class Things {
      @Get('/') @OnUndefined(204) async show() {
        return { id: 1 };
      }
    }
    const { document, http } = await serve(Things, { strict: true });
    expect(checkResponse(document, await http.get('/').expect(200))).toEqual([]);
  });

  test('a short content type is written out, with a warning where the server does not', async () => {
    const { document, codes } = await build(
      controllerWith(ContentType('html') as any, ApiResponse({ type: 'string' })),
    );
    expect(document.paths['/'].get.produces).toEqual(['text/html']);
    expect(codes).toEqual(isExpress5 ? [] : ['short-content-type']);
  });

  test('outside JSON an error is its bare message', async () => {
    class Failure {
      @ApiModelProperty() reason: string;
    }
    @JsonController()
    class Reports {
      @Get('/csv') @ContentType('text/csv') @ApiResponse({ status: 404, type: Failure }) csv(): string {
        throw new NotFoundError('No report');
      }
    }
    class Gone extends NotFoundError {
      constructor() {
        super();
      }
    }
    @Controller()
    class Pages {
      @Get('/page') @OnUndefined(Gone) page() {}
      @Get('/closed') @Authorized() closed() {}
    }
    const plugins = [globalResponses({ 401: { type: Failure } })];
    const { document, http } = await serve([Reports, Pages], {
      plugins,
      routing: { development: false, authorizationChecker: () => false },
    });
    for (const path of ['/csv', '/page', '/closed'])
      expect(checkResponse(document, await http.get(path))).toEqual([]);
    expect(errorsOf(document, '/csv', 'get')[404].schema).toEqual({ type: 'string' });
  });
});

describe("the framework's own error responses", () => {
  class Order {
    @V.ValidateNested({ each: true }) @V.IsArray() @Type(() => Item) items: Item[];
  }
  @JsonController()
  class Orders {
    @Post('/') add(@Body() order: Order): Order {
      return order;
    }
    @Get('/mine') @Authorized() @ContentType('application/json') mine() {}
    @Get('/file') @Authorized('admin') file(): Buffer {
      return Buffer.from('');
    }
    @Get('/:id') find(@Param('id') id: number): number {
      return id;
    }
  }

  test.each([true, false])('pass checkResponse, with development: %s', async (development) => {
    const { document, docs, http } = await serve(Orders, {
      routing: { development, authorizationChecker: () => false },
    });
    const responses = [
      await http
        .post('/')
        .send({ items: [{}] })
        .expect(400),
      await http.get('/mine').expect(401),
      await http.get('/file').expect(403),
      await http.get('/abc').expect(400),
    ];
    for (const each of [document, docs.openapi()])
      expect(responses.flatMap((response) => checkResponse(each, response))).toEqual([]);
    expect(errorsOf(document, '/')[400].schema).toEqual(ref('BadRequestError'));
    const file: any = docs.openapi().paths!['/file'].get!.responses;
    expect([200, 403].map((status) => Object.keys(file[status].content))).toEqual([
      ['application/octet-stream'],
      ['application/json'],
    ]);
  });

  test("have no body under the app's own error handler, and keep the app's own description", async () => {
    const own = await build(Orders, { routing: { defaultErrorHandler: false } });
    expect(errorsOf(own.document, '/')[400]).toEqual({ description: 'Bad Request' });
    const stated = await build(Orders, { plugins: [globalResponses({ 400: { type: 'string' } })] });
    expect(errorsOf(stated.document, '/')[400].schema).toEqual({ type: 'string' });
  });

  test("leave their names to the app's models, without a warning", async () => {
    class ValidationError {
      @ApiModelProperty() mine: string;
    }
    const base = { definitions: { BadRequestError: { type: 'string' } } };
    const { document, codes } = await build(Orders, { models: [ValidationError], base }, [
      'ValidationError',
      'BadRequestError',
    ]);
    expect(Object.keys(document.definitions.ValidationError.properties)).toEqual(['mine']);
    expect(errorsOf(document, '/')[400].schema).toEqual(ref('BadRequestError2'));
    expect(codes).toEqual([]);
  });
});
