import type { Flags, Json, Page, Product, Review, Shape, State, Summary } from '@shop/types';
import { ApiResponseFields, ApiResponseObject } from 'apidocket';
import type { Response } from 'express';
import {
  Body,
  ForbiddenError,
  Get,
  HttpError,
  JsonController,
  NotFoundError,
  OnUndefined,
  Param,
  Post,
  QueryParam,
  QueryParams,
  Res,
} from 'routing-controllers';
import { Admin, Box, Changes, Money, Signup, User } from './models';
import { Size } from './types';

const lamp: Product = { id: 1, name: 'Lamp', note: null, state: 'new', parts: [] };

class Conflict extends HttpError {
  constructor(what: string) {
    super(409, what);
  }
}

class Refusal extends HttpError {
  constructor(why: string, status = 422) {
    super(status, why);
  }
}

/** Every form of type. */
@JsonController('/forms')
export class FormController {
  /**
   * Find a product.
   *
   * It may be sold.
   * @param id - Which one
   * @returns The product
   * @throws {ForbiddenError} It is not yours
   * @throws 410 It is gone
   * @deprecated
   */
  @Get('/product/:id')
  async product(@Param('id') id: number): Promise<Product | undefined | null> {
    return [undefined, lamp, null][id];
  }

  @Get('/literal') async literal() {
    return { at: new Date(0), nested: { ok: true }, list: [{ n: 1 }] };
  }
  @Get('/tuple') async tuple(): Promise<[string, number, boolean?]> {
    return ['a', 1];
  }
  @Get('/record') async record(): Promise<{
    byName: Record<string, number>;
    bySize: Partial<Record<Size, number>>;
  }> {
    return { byName: { a: 1 }, bySize: { [Size.Large]: 1 } };
  }
  @Get('/page') async page(): Promise<Page<User>> {
    return { items: [new User()], total: 1 };
  }
  @Get('/shape') async shape(): Promise<Shape[]> {
    return [
      { kind: 'circle', radius: 1 },
      { kind: 'square', side: 2 },
    ];
  }
  @Get('/either') async either(@QueryParam('fail') fail?: boolean) {
    return fail ? { error: 'no' } : { values: [1, 'two'] };
  }
  @Get('/both') async both(): Promise<Summary & { price: number }> {
    return { id: 1, name: 'Lamp', price: 2 };
  }
  @Get('/mapped') async mapped(): Promise<Flags<Summary>> {
    return { hasId: true, hasName: 'yes' };
  }
  @Get('/json') async json(): Promise<{ value: Json }> {
    return { value: [1, { a: null }] };
  }
  @Get('/review') async review(): Promise<Review> {
    return { stars: 5 };
  }
  @Get('/admin') async admin() {
    return new Admin();
  }
  @Get('/box') async box() {
    return new Box([new User()]);
  }
  @Get('/money') async money() {
    return { price: new Money(), bytes: Buffer.from('a') };
  }
  @Get('/part') async part(): Promise<Partial<User>> {
    return new User();
  }
  @Get('/file') async file() {
    return Buffer.from('abc');
  }
  @Get('/raw') async raw(@Res() response: Response) {
    return response.json({ anything: 1 });
  }
  @Get('/nothing') @OnUndefined(204) async nothing() {}

  @Get('/fields') @ApiResponseFields({ fields: ['name'] }) async fields(): Promise<Product[]> {
    return [{ name: 'Lamp' } as Product];
  }
  @Get('/point') @ApiResponseObject({ point: 'items', properties: { n: 'int' } }) async point(): Promise<{
    items: unknown;
  }> {
    return { items: { n: 1 } };
  }

  @Get('/search')
  async search(
    @QueryParam('state', { type: String }) state?: State,
    @QueryParam('ids') ids?: number[],
    @QueryParam('page') page: number = 1,
    @QueryParams() _more?: { size?: Size },
  ) {
    return [state ?? '', `${ids}`, `${page}`];
  }
  @Post('/products') async add(@Body() product: Summary) {
    return product;
  }
  @Post('/users') async signUp(@Body() details: Signup) {
    return details;
  }
  @Post('/changes') async change(@Body() changes: Changes) {
    return changes;
  }

  @Get('/throws/:status')
  async throws(@Param('status') status: number) {
    if (status === 404) throw new NotFoundError();
    try {
      throw new ForbiddenError();
    } catch {
      this.refuse(status);
    }
    return 'fine';
  }

  private refuse(status: number) {
    if (status === 409) throw new Conflict('taken');
    if (status === 418) throw new HttpError(418);
    if (status === 422) throw new Refusal('no');
    if (status === 423) throw new Refusal('locked', 423);
  }
}

abstract class ListController<Item> {
  protected abstract items: Item[];

  @Get()
  async list(): Promise<Page<Item>> {
    return { items: this.items, total: this.items.length };
  }
}

@JsonController('/products')
export class ProductController extends ListController<Product> {
  protected items = [lamp];
}

@JsonController('/sizes')
export class SizeController extends ListController<Size> {
  protected items = [Size.Small];
}
