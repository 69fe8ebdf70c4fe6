import {
  ApiOperation,
  ApiResponse,
  globalResponses,
  UsePlugin,
  type OperationBuilderPlugin,
} from 'apidocket';
import { Authorized } from 'routing-controllers';
import { build, controllerWith, problemsOf, ref } from '../../support/app';

const responsesOf = ({ document }) => document.paths['/'].get.responses;
const adding = (error): OperationBuilderPlugin => ({ name: 'add', apply: ({ addError }) => addError(error) });

describe('the 403 of a route with roles', () => {
  test.each([
    ['admin', 'Required role: `admin`'],
    [['a`b', 7], 'Required roles: `` a`b ``, `7`'],
  ])('names %j', async (roles, line) => {
    const built = await build(controllerWith(Authorized(roles) as MethodDecorator));
    expect(responsesOf(built)[403].description).toBe(`Forbidden\n\n${line}`);
  });

  test('keeps a description that was written for it', async () => {
    const guard = Authorized('admin') as MethodDecorator;
    const declared = await build(
      controllerWith(guard, ApiResponse({ status: 403, description: 'Staff only' })),
    );
    const global = await build(controllerWith(guard), {
      plugins: [globalResponses({ 403: { description: 'No' } })],
    });
    expect([declared, global].map((built) => responsesOf(built)[403].description)).toEqual([
      'Staff only',
      'No',
    ]);
  });
});

describe('several security schemes', () => {
  const securityDefinitions = {
    bearer: { type: 'http', scheme: 'bearer' },
    key: { type: 'apiKey', in: 'header', name: 'x-key' },
  } as const;
  const guard = Authorized() as MethodDecorator;

  test('are one warning where a guarded route does not say which it takes', async () => {
    const { warnings } = await build(controllerWith(guard), { securityDefinitions });
    expect(warnings).toMatchObject([
      {
        code: 'ambiguous-security',
        message: expect.stringContaining('@ApiOperation({ security: [{ bearer: [] }] })'),
      },
    ]);
  });

  test('are none once a decorator or a plugin says so, even if it is all of them', async () => {
    const security = [{ bearer: [] }, { key: [] }] as Record<string, string[]>[];
    const plugin = UsePlugin({
      name: 'both',
      apply: ({ operation }) => void (operation.security = security),
    });
    for (const decorator of [ApiOperation({ security }), plugin])
      expect((await build(controllerWith(guard, decorator), { securityDefinitions })).codes).toEqual([]);
  });
});

describe('addError', () => {
  test("gives the default error handler's body, without sourceTypes too", async () => {
    const error = {
      status: 429,
      className: 'RateLimited',
      message: 'Slow down',
      fields: { code: 'TOO_FAST' },
    };
    const built = await build(controllerWith(), { plugins: [adding(error)] });
    expect(responsesOf(built)[429]).toMatchObject({
      description: 'Too Many Requests\n\n- `TOO_FAST`: Slow down',
      schema: ref('HttpError'),
      examples: { 'application/json': { name: 'RateLimited', message: 'Slow down', code: 'TOO_FAST' } },
    });
  });

  test('refuses a status that is no error', () => {
    expect(problemsOf(controllerWith(), { plugins: [adding({ status: 200 })] })).toEqual([
      expect.stringContaining('a status from 400 to 599'),
    ]);
  });
});
