import { ApiModelProperty, ApiResponse, enumOf, fieldsOf, partial, pick } from 'apidocket';
import { Expose, Type } from 'class-transformer';
import { Allow, IsEnum, IsInt, IsOptional, IsString, MinLength, ValidateNested } from 'class-validator';
import { randomUUID } from 'node:crypto';
import { Body, Get, JsonController, Post, QueryParams } from 'routing-controllers';
import { bodyOf, build, serve } from '../../support/app';

enum Order {
  Oldest = 'oldest-1st',
  Newest = 'newest-1st',
}
const PAGE_SIZE = 25;
const STARTED_AT = Date.now();
const INSTANCE_ID = randomUUID();
const config = { password: 'letmein' };
let counter = 0;

/** A controller that takes the class as its body, and sends it back. */
function echo(model) {
  @JsonController()
  class EchoController {
    @Post('/') @ApiResponse({ type: model }) echo(@Body({ type: model }) body) {
      return body;
    }
  }
  return EchoController;
}

/** The defaults that the document gives the body. */
function defaultsOf(document, schema = bodyOf(document.paths['/'].post).schema) {
  const { properties } = document.definitions[schema.$ref.split('/').at(-1)];
  const entries = Object.entries<any>(properties).filter(([, property]) => 'default' in property);
  return Object.fromEntries(entries.map(([key, property]) => [key, property.default]));
}

class Paging {
  @IsInt() limit: number = PAGE_SIZE;
  @IsEnum(Order) @ApiModelProperty({ type: enumOf(Order, { name: 'Order' }) }) order: Order = Order.Newest;
}

test('an initial value is the default, and is what the server fills in', async () => {
  class Settings extends Paging {
    @IsOptional() @IsInt() offset: number = 0;
    @IsInt() timeout: number = 60 * 60 * 1000;
    @IsString() version: string = 'v1 (2020); stable';
    @IsString({ each: true }) tags: string[] = ['a', 'b'];
    @Allow() isOpen: boolean = false;
    @Allow() @ApiModelProperty({ type: 'object' }) range = { from: -1, to: null };
  }
  const { document, http } = await serve(echo(Settings));
  const { body } = await http.post('/').send({ offset: 0 }).expect(200);
  expect(Object.keys(body)).toHaveLength(8);
  expect(defaultsOf(document)).toEqual(body);
});

test('it is the default of a query parameter', async () => {
  @JsonController()
  class ListController {
    @Get('/') list(@QueryParams() paging: Paging) {
      return paging;
    }
  }
  const { document, docs, http } = await serve(ListController);
  await http.get('/').expect(200, { limit: 25, order: Order.Newest });
  expect(document.paths['/'].get.parameters).toMatchObject([
    { name: 'limit', required: false, default: 25 },
    { name: 'order', required: false, default: Order.Newest },
  ]);
  expect((docs.openapi() as any).paths['/'].get.parameters).toMatchObject([
    { schema: { default: 25 } },
    { schema: { default: Order.Newest } },
  ]);
});

test('a value that can differ between runs is no default', async () => {
  class Event {
    @Allow() at: Date = new Date();
    @Allow() now: number = Date.now();
    @Allow() year: number = new Date().getFullYear();
    @Allow() day: string = new Date().toISOString().slice(0, 10);
    @Allow() id: string = randomUUID();
    @Allow() isLucky: boolean = Math.random() < 0.5;
    @Allow() serial: number = ++counter;
    @Allow() stage: string = process.env.NODE_ENV ?? 'none';
    @Allow() startedAt: number = STARTED_AT;
    @Allow() instance: string = INSTANCE_ID;
    @Allow() password: string = config.password;
    @Allow() label: string = `at ${STARTED_AT}`;
    @Allow() hour: number = 0;
    @Allow() kind: string = 'event';
    constructor() {
      this.hour = new Date().getHours();
    }
  }
  expect(defaultsOf((await build(echo(Event))).document)).toEqual({ kind: 'event' });
});

test('there is no default where the server would not use the value, or a decorator gives another', async () => {
  class Note {
    @MinLength(1) title: string = '';
    @IsOptional() @Expose() colour: string = 'red';
    @IsOptional() owner: any = null;
    @IsInt() @ApiModelProperty({ default: 2 }) copies: number = 1;
    @ApiModelProperty() unvalidated: string = 'x';
  }
  expect(defaultsOf((await build(echo(Note))).document)).toEqual({ copies: 2 });
  const withoutInstances = await build(echo(Paging), { routing: { classTransformer: false } });
  expect(defaultsOf(withoutInstances.document)).toEqual({});
});

test.each([
  ['class fields', 'class A {\n  limit = 25;\n  at = Date.now();\n}'],
  ['SWC', 'class A {\n  /** The page size. */ limit = 25;\n  at = Date.now();\n}'],
  ['a minifier', 'class{constructor(){this.limit=25,this.at=Date.now()}}'],
  [
    'esbuild',
    'class { constructor() { __publicField(this, "limit", 25); __publicField(this, "at", Date.now()); } }',
  ],
  ['ES5', 'function A() { this.limit = 25; this.at = Date.now(); }'],
])('initializers are recognised as written by %s', async (_, code) => {
  const model = new Function('__publicField', `return ${code}`)(Reflect.set);
  for (const key of ['limit', 'at']) IsInt()(model.prototype, key);
  expect(defaultsOf((await build(echo(model))).document)).toEqual({ limit: 25 });
});

test('pick keeps the defaults, and partial has none', async () => {
  expect(defaultsOf((await build(echo(pick(Paging, ['limit'])))).document)).toEqual({ limit: 25 });
  expect(defaultsOf((await build(echo(partial(Paging)))).document)).toEqual({});
});

test('a default alone never gives a class a second model', async () => {
  class Theme {
    @IsOptional() @IsString() name: string = 'light';
  }
  class Profile {
    @ValidateNested() @Type(() => Theme) own: Theme;
    @Allow() plain: Theme;
  }
  const Summary = fieldsOf(Theme, ['name'], { name: 'Summary' });
  class Account extends Profile {
    @ValidateNested() @Type(() => Theme) @ApiModelProperty({ type: Summary }) summary: Theme;
  }
  const { document } = await build(echo(Account), { modelPlugins: [{ name: 'idle', apply() {} }] });
  expect(Object.keys(document.definitions).filter((name) => !name.endsWith('Error'))).toEqual([
    'Account',
    'Summary',
    'Theme',
  ]);
  expect(document.definitions.Theme.properties.name.default).toBe('light');
});
