// Where no documented request can pass, a warning names the property, the cause and the remedy.
import { ApiModelProperty, ApiResponseObject } from 'apidocket';
import { Expose, Transform, Type } from 'class-transformer';
import * as V from 'class-validator';
import {
  Body,
  BodyParam,
  Get,
  HeaderParams,
  JsonController,
  Post,
  QueryParams,
  UploadedFile,
  UploadedFiles,
} from 'routing-controllers';
import { isKoa, serve } from '../support/app';

/** A handler at `POST /` whose arguments have these decorators and reflected types. */
function handlerWith(...params: [any, unknown][]) {
  @JsonController()
  class Things {
    @Post('/') add(..._values): boolean {
      return true;
    }
  }
  Reflect.defineMetadata(
    'design:paramtypes',
    params.map(([, type]) => type),
    Things.prototype,
    'add',
  );
  params.forEach(([decorate], index) => decorate(Things.prototype, 'add', index));
  return Things;
}

function modelWith(type, ...decorators: any[]) {
  class Model {}
  Reflect.defineMetadata('design:type', type, Model.prototype, 'value');
  for (const decorate of decorators) decorate(Model.prototype, 'value');
  return Model;
}

const DAY = '2024-01-05T09:30:00Z';
const upload: [any, unknown] = [UploadedFile('file'), Object];
const asForm = (value) => (request) => request.field('value', value).attach('file', Buffer.from('x'), 'x');
const asQuery = (query) => (request) => request.query(query);
const asBody = (body) => (request) => request.type('json').send(JSON.stringify(body));
const inQuery = (...model: [any, ...any[]]) => handlerWith([QueryParams(), modelWith(...model)]);
const inBody = (...model: [any, ...any[]]) => handlerWith([Body(), modelWith(...model)]);
const inForm = (...model: [any, ...any[]]) => handlerWith([Body(), modelWith(...model)], upload);
const toNumber = Type(() => Number);
const toDate = Type(() => Date);

class Cat {
  @V.Equals('cat') kind: string;
}
const tagged = (keepDiscriminatorProperty) =>
  inBody(
    Object,
    V.ValidateNested(),
    Type(() => Object, {
      keepDiscriminatorProperty,
      discriminator: { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] },
    }),
  );
const forbidding = { validation: { whitelist: true, forbidNonWhitelisted: true } };
class Initial {
  @V.IsString() value: string;
  page = 1;
}
class AllowedInitial extends Initial {
  @V.Allow() page: number;
}

/** What is wrong, the broken app, the same app with the remedy, a request, the warning, and the app's settings. */
const CASES: [string, any, any, (request) => any, RegExp, object?][] = [
  [
    'a number beside an upload',
    inForm(Number, V.IsInt()),
    inForm(Number, V.IsInt(), toNumber),
    asForm('1'),
    /^unconverted-value Model.value: @IsInt .* text.* @Type\(\(\) => Number\)/,
  ],
  [
    'a boolean beside an upload',
    inForm(Boolean, V.IsBoolean()),
    inForm(
      Boolean,
      V.IsBoolean(),
      Transform(({ value }) => value === 'true'),
    ),
    asForm('true'),
    /^unconverted-value .*@Transform/,
  ],
  [
    'a list beside an upload',
    inForm(Array, V.IsArray(), V.IsString({ each: true })),
    inForm(
      Array,
      V.IsArray(),
      V.IsString({ each: true }),
      Transform(({ value }) => [value].flat()),
    ),
    asForm('a'),
    /^unconverted-value .*@IsArray/,
  ],
  [
    'a query value that is read as a date, and made text again',
    inQuery(
      Date,
      V.IsDateString(),
      Type(() => String),
    ),
    inQuery(
      String,
      V.IsDateString(),
      Type(() => String),
    ),
    asQuery({ value: DAY }),
    /^unconverted-value Model.value: .* as a date by its declared type/,
  ],
  [
    'a query value that is read as a number, and held to letters',
    inQuery(
      Number,
      V.Matches(/^[a-z\x2D]{2,}$/),
      Type(() => String),
    ),
    inQuery(
      String,
      V.Matches(/^[a-z\x2D]{2,}$/),
      Type(() => String),
    ),
    asQuery({ value: 'ab' }),
    /^unconverted-value Model.value: .* as a number by its declared type/,
  ],
  [
    'numbers in a query',
    inQuery(Array, V.IsInt({ each: true })),
    inQuery(Array, V.IsInt({ each: true }), toNumber),
    asQuery('value=1'),
    /^unconverted-value .*@Type/,
  ],
  [
    'a renamed number',
    inQuery(Number, V.IsInt(), Expose({ name: 'v' })),
    inQuery(Number, V.IsInt(), Expose({ name: 'v' }), toNumber),
    asQuery('v=1'),
    /^unconverted-value .*@Type/,
  ],
  [
    'a Date as a date string',
    inQuery(Date, V.IsDateString()),
    inQuery(Date, V.IsDate()),
    asQuery({ value: DAY }),
    /^unconverted-value .*Use @IsDate\(\)/,
  ],
  [
    'a number as a number string',
    inQuery(Number, V.IsNumberString()),
    inQuery(Number, V.IsNumber()),
    asQuery('value=1'),
    /^unconverted-value .*Use @IsNumber\(\)/,
  ],
  [
    'a Date in JSON',
    inBody(Date, V.IsDate()),
    inBody(Date, V.IsDate(), toDate),
    asBody({ value: DAY }),
    /^unconverted-value .*@Type\(\(\) => Date\)/,
  ],
  [
    'a converted date string',
    inBody(Date, V.IsDateString(), toDate),
    inBody(Date, V.IsDate(), toDate),
    asBody({ value: DAY }),
    /^unconverted-value .*@Type makes it a Date/,
  ],
  [
    'a header with a capital',
    handlerWith([HeaderParams(), modelWith(String, V.IsString(), Expose({ name: 'X-Key' }))]),
    handlerWith([HeaderParams(), modelWith(String, V.IsString(), Expose({ name: 'x-key' }))]),
    (request) => request.set('X-Key', 'a'),
    /^header-case .*'x-key'/,
  ],
  [
    'a dropped discriminator',
    tagged(false),
    tagged(true),
    asBody({ value: { kind: 'cat' } }),
    /^dropped-discriminator .*keepDiscriminatorProperty/,
  ],
  [
    'a field that is parsed',
    handlerWith([BodyParam('note'), Object]),
    handlerWith([BodyParam('note', { type: String }), Object]),
    asBody({ note: 'hi' }),
    /^parsed-field .*type: String/,
  ],
  [
    'two uploads',
    handlerWith(upload, [UploadedFile('other'), Object]),
    handlerWith([UploadedFiles('file'), Array]),
    (request) => request.attach('file', Buffer.from('x'), 'x'),
    /^several-uploads .*'file' and 'other'/,
  ],
  [
    'a class with no validator',
    inBody(String, ApiModelProperty()),
    inBody(String, V.Allow()),
    asBody({ value: 'a' }),
    /^refused-class .*@Allow/,
    { validation: { forbidUnknownValues: true } },
  ],
  [
    'an initial value with no validator',
    handlerWith([Body(), Initial]),
    handlerWith([Body(), AllowedInitial]),
    asBody({ value: 'a' }),
    /^refused-property Initial.page/,
    forbidding,
  ],
  [
    'a nested model with no @Type',
    inBody(Cat, V.ValidateNested()),
    inBody(
      Cat,
      V.ValidateNested(),
      Type(() => Cat),
    ),
    asBody({ value: { kind: 'cat' } }),
    /^refused-property .*@Type/,
    forbidding,
  ],
];

test.each(CASES)('%s', async (_, broken, fixed, fill, warning, routing = {}) => {
  const before = await serve(broken, { routing, strict: true });
  expect((await fill(before.http.post('/'))).status).toBeGreaterThanOrEqual(400);
  expect(before.warnings.map(({ code, message }) => `${code} ${message}`)).toEqual([
    expect.stringMatching(warning),
  ]);

  const after = await serve(fixed, { routing });
  await fill(after.http.post('/')).expect(200);
  expect(after.warnings).toEqual([]);
});

test('a bare string as a JSON body gets a warning', async () => {
  const { http, codes } = await serve(handlerWith([Body(), String]));
  expect((await asBody('hi')(http.post('/'))).status).toBeGreaterThanOrEqual(400);
  const lenient = await serve(handlerWith([Body({ options: { strict: false } }), String]));
  const { status } = await asBody('hi')(lenient.http.post('/'));
  expect([codes, lenient.codes, status === 200]).toEqual([
    ['scalar-body'],
    isKoa ? ['scalar-body'] : [],
    !isKoa,
  ]);
});

test("a plain result under strategy: 'excludeAll' gets a warning", async () => {
  @JsonController()
  class Things {
    @Get('/emptied') @ApiResponseObject({ properties: { id: 'integer' } }) emptied() {
      return { id: 1 };
    }
    @Get('/kept', { transformResponse: false }) @ApiResponseObject({ properties: { id: 'integer' } }) kept() {
      return { id: 1 };
    }
  }
  const { http, warnings } = await serve(Things, {
    routing: { classToPlainTransformOptions: { strategy: 'excludeAll' } },
  });
  await http.get('/emptied').expect({});
  await http.get('/kept').expect({ id: 1 });
  expect(warnings).toMatchObject([{ code: 'emptied-result', where: 'Things.emptied' }]);
});
