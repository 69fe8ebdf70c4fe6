import { ApiOperation } from 'apidocket';
import { Get, JsonController, Post } from 'routing-controllers';
import { build, errorOf, problemsOf } from '../../support/app';
import { operationsOf } from '../../support/validate';

@JsonController('/books')
class BookController {
  @Get() list() {}
  @Post('/search') @Get('/search') search() {}
  @Post() @ApiOperation({ operationId: 'addBook' }) add() {}
}
@JsonController('/loans')
class LoanController {
  @Get() list() {}
}
const byMethodName = (route) => route.handlerName;

describe('the option operationId', () => {
  test('names operations, unless a decorator does, and later operations of a handler get a suffix', async () => {
    const { document } = await build(BookController, { operationId: byMethodName });
    const ids = operationsOf(document).map(({ operationId }) => operationId);
    expect(ids).toEqual(['list', 'addBook', 'search', 'search_post']);
  });

  test('runs before plugins, which see the id and may change it', async () => {
    const plugins = [
      {
        name: 'prefix',
        apply: ({ operation }) => void (operation.operationId = `v1_${operation.operationId}`),
      },
    ];
    const { document } = await build(LoanController, { operationId: byMethodName, plugins });
    expect(document.paths['/loans'].get.operationId).toBe('v1_list');
  });

  test('may not give two handlers one id', () => {
    const { problems } = errorOf([BookController, LoanController], { operationId: byMethodName });
    expect(problems).toEqual([
      {
        code: 'duplicate-operation-id',
        where: 'LoanController.list',
        message: expect.stringMatching(
          /'list' is also that of BookController\.list\. Make the option operationId/,
        ),
      },
    ]);
  });

  test('may not give one id to an inherited method of two controllers, or the id of an operation in base', () => {
    @JsonController('/archive')
    class ArchiveController extends LoanController {}
    expect(problemsOf([LoanController, ArchiveController], { operationId: byMethodName })).toEqual([
      expect.stringMatching(/^ArchiveController\.list: .* also that of LoanController\.list/),
    ]);
    const base = {
      paths: { '/all': { get: { operationId: 'list', responses: { 204: { description: '' } } } } },
    };
    expect(problemsOf(LoanController, { operationId: byMethodName, base })).toEqual([
      expect.stringContaining('also that of an operation in base'),
    ]);
  });

  test.each([
    [undefined, 'undefined'],
    ['', "''"],
    [' ', "' '"],
    [7, '7'],
    [Promise.resolve('list'), 'Promise'],
  ])('may not return %p', (result, shown) => {
    expect(problemsOf(LoanController, { operationId: () => result as any })).toEqual([
      expect.stringMatching(
        `^LoanController.list: The option operationId returned ${shown}[^]* for GET /loans. Return a string`,
      ),
    ]);
  });

  test('that throws is reported with the route and the cause', () => {
    const cause = new Error('No name');
    const error = errorOf(LoanController, {
      operationId() {
        throw cause;
      },
    });
    expect([error.message, error.cause]).toEqual([
      'LoanController.list: The option operationId threw: No name',
      cause,
    ]);
  });

  test('must be a function', () => {
    expect(problemsOf(LoanController, { operationId: 'list' as any })).toEqual([
      expect.stringContaining("'operationId' must be a function such as"),
    ]);
  });
});
