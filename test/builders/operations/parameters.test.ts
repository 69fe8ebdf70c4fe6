import {
  Api,
  ApiIgnore,
  ApiImplicitParam,
  ApiModelProperty,
  ApiOperation,
  ApiParam,
  ApiResponse,
  createApiDocs,
} from 'apidocket';
import { Type } from 'class-transformer';
import { IsIn, IsInt, IsOptional, IsString, IsUUID, Max, ValidateNested } from 'class-validator';
import {
  Body,
  BodyParam,
  CookieParam,
  createParamDecorator,
  CurrentUser,
  Delete,
  Get,
  HeaderParam,
  HeaderParams,
  JsonController,
  Param,
  Params,
  Post,
  QueryParam,
  QueryParams,
  Req,
  Res,
  Session,
  UploadedFile,
  UploadedFiles,
} from 'routing-controllers';
import { bodyOf, build, ref, serve } from '../../support/app';
import { expectValid, routesOf } from '../../support/validate';

test('single parameters, with ApiParam and ApiImplicitParam', async () => {
  @JsonController()
  @ApiImplicitParam({ name: 'X-Tenant', in: 'header', description: 'Default' })
  @ApiImplicitParam({ name: 'other', in: 'path', type: 'int' })
  class Things {
    @Get('/:org/:id')
    @ApiImplicitParam({ name: 'org', in: 'path', type: 'uuid' })
    @ApiImplicitParam({ name: 'sort', in: 'query', type: ['string'], collectionFormat: 'csv' })
    find(
      @Param('id') @ApiParam({ type: 'long', example: 7 }) _id: number,
      @QueryParam('since', { required: true }) @ApiParam({ required: false }) _since: Date,
      @QueryParam('n', { isArray: true, type: Number }) _n: number[],
      @HeaderParam('x-tenant') _tenant: boolean,
      @CookieParam('session') _session: string,
      @QueryParam('debug') @ApiIgnore() _debug: string,
    ) {}
  }
  const operation = (await build(Things)).document.paths['/{org}/{id}'].get;
  expect(operation.parameters).toEqual([
    { name: 'org', in: 'path', required: true, type: 'string', format: 'uuid' },
    { name: 'id', in: 'path', required: true, type: 'integer', format: 'int64', 'x-example': 7 },
    { name: 'since', in: 'query', required: true, type: 'string', format: 'date-time' },
    {
      name: 'n',
      in: 'query',
      required: false,
      type: 'array',
      items: { type: 'number' },
      collectionFormat: 'multi',
    },
    { name: 'x-tenant', in: 'header', required: false, type: 'boolean' },
    {
      name: 'sort',
      in: 'query',
      required: false,
      type: 'array',
      items: { type: 'string' },
      collectionFormat: 'csv',
    },
  ]);
  expect(operation['x-cookies']).toEqual([
    { name: 'session', in: 'cookie', required: false, type: 'string' },
  ]);
});

test('classes are spread into parameters with their validators', async () => {
  class Paging {
    @IsOptional() @IsInt() @Max(50) limit?: number;
  }
  class Query extends Paging {
    @IsIn(['a', 'b']) kind: string;
  }
  class Path {
    @IsUUID() id: string;
  }
  class Headers {
    @IsString() 'x-key': string;
  }
  @JsonController()
  class Things {
    @Get('/:id') find(@Params() _p: Path, @QueryParams() _q: Query, @HeaderParams() _h: Headers) {
      return 1;
    }
  }
  const { document, http } = await serve(Things);
  expect(document.paths['/{id}'].get.parameters).toEqual([
    { name: 'id', in: 'path', required: true, type: 'string', format: 'uuid' },
    { name: 'limit', in: 'query', required: false, type: 'integer', maximum: 50 },
    { name: 'kind', in: 'query', required: true, type: 'string', enum: ['a', 'b'] },
    { name: 'x-key', in: 'header', required: true, type: 'string' },
  ]);
  expect(Object.keys(document.definitions)).toEqual(['BadRequestError', 'ValidationError']);
  const get = (query) => http.get(`/123e4567-e89b-12d3-a456-426614174000?${query}`).set('x-key', 'k');
  await get('kind=a&limit=50').expect(200);
  await get('kind=a&limit=51').expect(400);
  await get('limit=1').expect(400);
});

test('body fields make one model, and a body is required when the server refuses its absence', async () => {
  class Strict {
    @IsString() name: string;
  }
  class Loose {
    @ApiModelProperty({ required: true }) name: string;
  }
  @JsonController()
  class Things {
    @Post('/fields') fields(@BodyParam('a', { required: true }) _a: string, @BodyParam('b') _b: Loose) {}
    @Post('/strict') strict(@Body() _body: Strict) {
      return 1;
    }
    @Post('/loose') loose(@Body() _body: Loose) {
      return 1;
    }
    @Post('/list') list(@Body({ type: Loose }) _body: Loose[]) {}
  }
  const { document, http } = await serve(Things);
  expect(document.definitions.ThingsFieldsRequest).toEqual({
    type: 'object',
    properties: { a: { type: 'string', minLength: 1 }, b: ref('Loose') },
    required: ['a'],
  });
  await http.post('/strict').expect(400);
  await http.post('/loose').expect(200);
  expect(['/fields', '/strict', '/loose'].map((path) => bodyOf(document.paths[path].post).required)).toEqual([
    true,
    true,
    false,
  ]);
  expect(bodyOf(document.paths['/list'].post).schema).toEqual({ type: 'array', items: ref('Loose') });
});

test('uploads are a form, and a body beside them is its fields', async () => {
  class Caption {
    @IsString() text: string;
  }
  @JsonController()
  class Files {
    @Post('/one') one(@UploadedFile('photo', { required: true }) _photo: unknown, @Body() caption: Caption) {
      return caption.text;
    }
    @Post('/many') many(@UploadedFiles('photos') _photos: unknown[], @BodyParam('album') _album: string) {}
  }
  const { document, docs, http } = await serve(Files);
  await http.post('/one').field('text', 'hi').attach('photo', Buffer.from('x'), 'x.png').expect('"hi"');
  expect(document.paths['/one'].post).toMatchObject({
    consumes: ['multipart/form-data'],
    parameters: [
      { name: 'text', in: 'formData', type: 'string', required: true },
      { name: 'photo', in: 'formData', type: 'file', required: true },
    ],
  });
  expect(
    docs.openapi().paths['/many'].post?.requestBody?.content['multipart/form-data'].schema?.properties,
  ).toEqual({
    album: { type: 'string' },
    photos: { type: 'array', items: { type: 'string', format: 'binary' } },
  });
});

test('an app that runs never crashes the build', async () => {
  interface Shape {
    a: string;
  }
  class Plain {
    a: string;
  }
  class Order {
    @ValidateNested({ each: true }) lines: Plain[];
    @Type((help) => (help ? Plain : Order)) other: unknown;
  }
  const Tenant = () => createParamDecorator({ required: true, value: () => 'acme' });
  @JsonController()
  class Things {
    @Post('/any') any(@QueryParams() _q: any, @HeaderParams() _h: any, @Body() _b: any) {}
    @Post('/object') object(@QueryParams() _q: object, @Body() _b: object) {}
    @Post('/interface') shape(@QueryParams() _q: Shape, @Body() _b: Shape) {}
    @Post('/plain') plain(@QueryParams() _q: Plain, @HeaderParams() _h: Plain, @Body() _b: Plain) {}
    @Get('/other') other(
      @Tenant() _t: string,
      @Req() _req: any,
      @Res() _res: any,
      @CurrentUser({ required: true }) _u: Plain,
      @Session() _s: any,
    ) {}
    @Get('/body') get(@Body() _b: Order) {}
    @Delete('/body') remove(@Body() _b: Order) {}
  }
  const { document, warnings, codes } = await build(Things);
  expect(document.paths['/other'].get).not.toHaveProperty('parameters');
  expect(document.paths['/other'].get.responses).toHaveProperty('401');
  expect(document.paths['/any'].post.parameters).toEqual([
    { name: 'body', in: 'body', required: false, schema: {} },
  ]);
  expect(bodyOf(document.paths['/body'].delete).schema).toEqual(ref('Order'));
  expect(document.definitions.Order.properties.lines).toEqual({ type: 'array', items: {} });
  expect(warnings).toContainEqual({
    code: 'unknown-type',
    where: 'Order.lines',
    message: expect.stringContaining('@Type(() => Item)'),
  });
  expect(new Set(codes)).toEqual(new Set(['unknown-type']));
});

test('tags, summaries and ids come from names, unless decorators say otherwise', async () => {
  @JsonController('/a')
  class UserAccountController {
    @Get() findByHTTPId() {}
    @Post() @ApiIgnore() hidden() {}
  }
  @JsonController('/b')
  @Api({ tags: ['Old'], description: 'Going away', deprecated: true, 'x-team': 'core' })
  class Legacy {
    @Get() list() {}
    @Post()
    @ApiOperation({ summary: 'Add', operationId: 'add', deprecated: false, produces: ['text/csv'] })
    add() {}
  }
  @JsonController('/c')
  @ApiIgnore()
  class Hidden {
    @Get() list() {}
  }
  const { document } = await build([UserAccountController, Legacy, Hidden]);
  expect(routesOf(document)).toEqual(['get /a', 'get /b', 'post /b']);
  expect(document.tags).toEqual([{ name: 'UserAccount' }, { name: 'Old', description: 'Going away' }]);
  expect(document.paths['/a'].get).toMatchObject({
    summary: 'Find by HTTP id',
    operationId: 'UserAccountController.findByHTTPId',
  });
  expect(document.paths['/b'].get).toMatchObject({ tags: ['Old'], deprecated: true, 'x-team': 'core' });
  expect(document.paths['/b'].post).toMatchObject({
    summary: 'Add',
    operationId: 'add',
    deprecated: false,
    produces: ['text/csv'],
  });
});

test('without decorator metadata there is one warning, and stated types work', async () => {
  class Model {}
  ApiModelProperty({ type: 'int' })(Model.prototype, 'stated');
  ApiModelProperty()(Model.prototype, 'bare');
  class Things {
    a() {}
    b() {}
  }
  for (const method of ['a', 'b']) {
    Post(`/${method}`)(Things.prototype, method);
    Body({ type: Model })(Things.prototype, method, 0);
    QueryParams()(Things.prototype, method, 1);
  }
  JsonController()(Things);
  const docs = createApiDocs({ routing: { controllers: [Things] }, onWarning() {} });
  await expectValid(docs.swagger());
  expect(docs.warnings).toMatchObject([
    { code: 'no-metadata', message: expect.stringContaining('emitDecoratorMetadata') },
  ]);
  expect(docs.swagger().definitions?.Model.properties).toEqual({
    stated: { type: 'integer', format: 'int32' },
    bare: {},
  });
});

test('an endpoint can store and return any JSON value, with no warning', async () => {
  @JsonController()
  class Settings {
    @Post('/')
    @ApiResponse({ type: 'any' })
    store(@Body() @ApiParam({ type: 'any' }) value: unknown) {
      return value;
    }
  }
  const { document, docs, http } = await serve(Settings);
  await http
    .post('/')
    .send([1, { a: null }])
    .expect([1, { a: null }]);
  const { post } = document.paths['/'];
  expect([bodyOf(post).schema, post.responses[200].schema, docs.warnings]).toEqual([{}, {}, []]);
});
