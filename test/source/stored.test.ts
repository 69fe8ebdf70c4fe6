// A file of each format version, as a release wrote it. None is ever edited.
import { IsEmail } from 'class-validator';
import { Body, Get, JsonController, Middleware, Param, Post, UseBefore } from 'routing-controllers';
import { build, ref } from '../support/app';
import { sourceTypes } from './stored/version-1';
import * as second from './stored/version-2';
import * as secondWithHandler from './stored/version-2-error-handler';
import * as third from './stored/version-3';

class User {
  @IsEmail() email: string;
}

@JsonController('/users')
class UserController {
  @Get('/:id') async find(@Param('id') _id: number) {}
  @Post() async add(@Body() _user: User) {}
}

test('version 1 opens whole', async () => {
  const { document, docs } = await build(UserController, { sourceTypes });
  expect(docs.warnings).toEqual([]);
  expect(document.paths['/users/{id}'].get).toMatchObject({
    summary: 'Find one',
    parameters: [{ description: 'Whose' }],
    responses: {
      200: { description: 'The page', schema: ref('PageOfUser') },
      404: {},
      409: { description: 'Busy' },
    },
  });
  expect(document.definitions.User.properties).toEqual({
    email: { type: 'string', format: 'email', description: 'Where to write', example: 'a@example.com' },
    role: ref('Role'),
    born: { type: 'string', format: 'date-time', 'x-nullable': true },
    place: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
    flags: { type: 'object', additionalProperties: { type: 'string', enum: ['off', 'on'] } },
  });
});

function signedIn() {}

@Middleware({ type: 'after' })
class ErrorHandler {
  error() {}
}

@JsonController('/kites')
@UseBefore(signedIn)
class KiteController {
  @Get('/:id') async find(@Param('id') _id: number) {}
}

test('version 2 opens whole', async () => {
  const { document, docs } = await build(KiteController, {
    driver: 'express',
    routing: { middlewares: [ErrorHandler], defaultErrorHandler: false },
    securityDefinitions: { bearer: { type: 'http', scheme: 'bearer' } },
    sourceTypes: second.sourceTypes,
  });
  expect(docs.warnings).toEqual([]);
  expect(document.paths['/kites/{id}'].get).toMatchObject({
    security: [{ bearer: [] }],
    responses: {
      401: { schema: {} },
      404: { description: 'There is no such kite', schema: ref('ErrorResponse') },
    },
  });
  expect(document.definitions).toMatchObject({
    ErrorResponse: { required: ['reason'] },
    KiteFindResponse: { properties: { kite: ref('Kite'), note: { 'x-nullable': true } } },
    Kite: {
      properties: {
        colour: { minLength: 3 },
        tail: { maxItems: 2 },
        code: { pattern: expect.stringMatching(/^\^k/) },
        maker: ref('Maker'),
      },
    },
  });
});

@Middleware({ type: 'after' })
class OrderErrorHandler {
  error() {}
}

@JsonController('/orders')
@UseBefore(signedIn)
class OrderController {
  @Get('/:id') async find(@Param('id') _id: number) {}
}

const buildOrders = (file) =>
  build(OrderController, {
    driver: 'express',
    routing: { middlewares: [OrderErrorHandler], defaultErrorHandler: false },
    sourceTypes: file.sourceTypes,
  });

/** What the release that wrote version 2 made of it. */
const ORDER_RESPONSES = {
  200: { description: 'OK', schema: ref('Order') },
  400: { description: 'Bad Request', schema: ref('HttpErrorResponse') },
  401: { description: 'Unauthorized', schema: ref('OrderFind401Response') },
  404: { description: 'No such order\n\nIt was deleted', schema: ref('HttpErrorResponse') },
  409: { description: 'Conflict', schema: ref('OutOfStockResponse') },
  410: { description: 'It was cancelled', schema: ref('HttpErrorResponse') },
  500: { description: 'Internal Server Error', schema: ref('Error500Response') },
};

test("version 2 gives the same responses through an error handler's branches", async () => {
  const { document, codes } = await buildOrders(secondWithHandler);
  expect([document.paths['/orders/{id}'].get.responses, codes]).toEqual([ORDER_RESPONSES, ['lost-status']]);
});

test('version 3 of the same source adds codes and examples', async () => {
  const { document, codes } = await buildOrders(third);
  expect(codes).toEqual(['lost-status']);
  expect(document.paths['/orders/{id}'].get.responses).toMatchObject({
    ...ORDER_RESPONSES,
    401: { ...ORDER_RESPONSES[401], examples: { 'application/json': { reason: 'Sign in' } } },
    409: {
      description: 'Conflict\n\n- `OUT_OF_STOCK`',
      schema: ref('OutOfStockResponse'),
      examples: { 'application/json': { code: 'OUT_OF_STOCK' } },
    },
  });
});
