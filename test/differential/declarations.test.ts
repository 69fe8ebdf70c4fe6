import {
  ApiImplicitParam,
  ApiModelProperty,
  ApiParam,
  ApiResponse,
  ApiResponseObject,
  globalResponses,
} from 'apidocket';
import { checkApi, checkResponse } from 'apidocket/testing';
import { IsString } from 'class-validator';
import { Get, JsonController, QueryParam, Req, Res } from 'routing-controllers';
import { build, controllerWith, isExpress5, isKoa, problemsOf, serve } from '../support/app';
import { expectValidOpenApi } from '../support/openapi';

class Row {
  @IsString() name: string;
}
class Problem {
  @ApiModelProperty({ required: true }) message: string;
}
const component = (name: string) => ({ $ref: `#/components/schemas/${name}` });

async function operationOf(docs, path = '/') {
  for (const version of ['3.0', '3.1']) await expectValidOpenApi(docs.openapi({ version }));
  return docs.openapi().paths[path].get;
}

test('each media type of a status has its own schema', async () => {
  @JsonController()
  class ReportController {
    @Get('/')
    @ApiResponse({ type: [Row], description: 'The rows' })
    @ApiResponse({ type: 'string', contentType: 'text/csv', examples: { one: 'name\nAnn' } })
    @ApiResponseObject({ contentType: 'application/vnd.count+json', properties: { count: 'int' } })
    report(@Req() request, @Res() response) {
      if (request.headers.accept !== 'text/csv') return [{ name: 'Ann' }];
      return isKoa
        ? Object.assign(response, { type: 'text/csv', body: 'name' })
        : response.type('text/csv').send('name');
    }
  }
  const { docs, http } = await serve(ReportController);
  expect((await operationOf(docs)).responses[200]).toEqual({
    description: 'The rows',
    content: {
      'application/json': { schema: { type: 'array', items: component('Row') } },
      'application/vnd.count+json': { schema: component('ReportReportResponse') },
      'text/csv': { schema: { type: 'string' }, examples: { one: { value: 'name\nAnn' } } },
    },
  });
  for (const type of ['text/csv', 'application/json'])
    expect(checkResponse(docs, await http.get('/').accept(type))).toEqual([]);
});

test('a range is native in OpenAPI 3, and gives its body to the statuses in it', async () => {
  const decorators = [
    ApiResponse({ status: '4XX', type: Problem }),
    ApiResponse({ status: 404 }),
    ApiResponse({ status: '2XX', type: Row }),
  ];
  const { docs } = await build(
    controllerWith(...decorators),
    { plugins: [globalResponses({ '5XX': { type: Problem } })] },
    ['Problem'],
  );
  const { responses } = await operationOf(docs);
  const schemas = Object.entries<any>(responses).map(([status, { content }]) => [
    status,
    content['application/json'].schema,
  ]);
  expect(Object.fromEntries(schemas)).toEqual({
    '2XX': component('Row'),
    404: component('Problem'),
    '4XX': component('Problem'),
    '5XX': component('Problem'),
  });
  const codesAt = (status: number, text: string) =>
    checkResponse(docs, {
      status,
      text,
      headers: { 'content-type': 'application/json' },
      req: { method: 'GET', path: '/' },
    }).map(({ code }) => code);
  expect([codesAt(418, '{"message":""}'), codesAt(503, '{}'), codesAt(302, '')]).toEqual([
    [],
    ['invalid-body'],
    ['undocumented-status'],
  ]);
});

test('a deepObject is read from brackets, or there is a warning', async () => {
  @JsonController()
  class SearchController {
    @Get('/')
    @ApiImplicitParam({ name: 'page', in: 'query', style: 'deepObject', properties: { size: 'int' } })
    search(@QueryParam('filter', { required: true }) @ApiParam({ style: 'deepObject' }) filter: Row): Row {
      return filter;
    }
  }
  const { docs, app, codes } = await serve(SearchController);
  expect((await operationOf(docs)).parameters).toMatchObject([
    { name: 'filter', style: 'deepObject', explode: true, required: true, schema: component('Row') },
    { name: 'page', style: 'deepObject', schema: { properties: { size: {} } } },
  ]);
  expect(codes).toEqual(isKoa || isExpress5 ? ['unread-brackets', 'unread-brackets'] : []);
  expect(await checkApi(docs, app, { checks: ['not-reached'] })).toHaveLength(isKoa ? 1 : 0);
  const inHeader = controllerWith(
    ApiImplicitParam({ name: 'a', in: 'header', style: 'deepObject', type: Row }),
  );
  expect(problemsOf(inHeader)).toEqual([expect.stringContaining('only an object in a query')]);
});
