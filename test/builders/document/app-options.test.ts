import { ApiModelProperty, ApiOperation, createApiDocs, type OperationBuilderPlugin } from 'apidocket';
import { Get, JsonController } from 'routing-controllers';
import { build, controllerWith, errorOf, problemsOf, ref, serve } from '../../support/app';
import { expectValid, routesOf } from '../../support/validate';

class User {
  @ApiModelProperty() name: string;
}
const plugin = (apply: OperationBuilderPlugin['apply'], rest = {}): OperationBuilderPlugin => ({
  name: 'mine',
  apply,
  ...rest,
});

describe('the whole document', () => {
  class Secret {
    @ApiModelProperty() key: string;
  }
  @JsonController()
  class Things {
    @Get('/users/:id') user(): User {
      return new User();
    }
    @Get('/admin') @ApiOperation({ tags: ['Admin'] }) admin(): Secret {
      return new Secret();
    }
  }
  const byHand = (schema?) => ({ responses: { 200: { description: 'By hand', schema } } });
  const isAdmin = (route) => route.path === '/admin';

  test('base is merged, and may refer to generated definitions', async () => {
    const base = Object.freeze({
      host: 'api.example.com',
      paths: { '/me': { get: byHand(ref('User')) }, '/admin': { put: byHand() } },
    });
    const { document } = await build(Things, { base });
    expect(routesOf(document)).toEqual(['get /me', 'put /admin', 'get /admin', 'get /users/{id}']);
    expect([document.host, Object.keys(base.paths['/admin'])]).toEqual(['api.example.com', ['put']]);
  });

  test('base may not collide with generated paths or models', () => {
    const base = {
      paths: { '/admin': { get: byHand() }, '/users/{name}': { put: byHand() } },
      definitions: { User: {} },
    };
    expect(problemsOf(Things, { base })).toEqual([
      expect.stringMatching(/base\.definitions has 'User', which is also generated/),
      expect.stringMatching(/'\/users\/\{name\}', which collides with GET \/users\/\{id\} of Things\.user/),
      expect.stringMatching(/'\/admin', which collides with GET \/admin/),
    ]);
  });

  test('select and groups keep only what their routes use', async () => {
    const { document } = await build(Things, { select: (route) => !isAdmin(route) });
    expect(JSON.stringify(document)).not.toMatch(/admin|secret/i);
    const { docs } = await build(Things, {
      info: { version: '2' },
      groups: { staff: { select: isAdmin, info: { title: 'Staff' } } },
    });
    const staff = docs.swagger({ group: 'staff' });
    await expectValid(staff);
    expect([staff.info, routesOf(staff), staff.tags]).toEqual([
      { title: 'Staff', version: '2' },
      ['get /admin'],
      [{ name: 'Admin' }],
    ]);
    expect(() => docs.openapi({ group: 'staf' })).toThrow("Did you mean 'staff'?");
  });

  test('document plugins run on the whole and on each group, and leave no unused definition', async () => {
    const trim = {
      name: 'trim',
      apply({ document, group }) {
        document['x-group'] = group ?? 'all';
        delete document.paths['/admin'];
      },
    };
    const { document, docs } = await build(Things, {
      documentPlugins: [trim],
      groups: { g: { select: () => true } },
    });
    expect([
      document['x-group'],
      docs.swagger({ group: 'g' })['x-group'],
      Object.keys(document.definitions),
    ]).toEqual(['all', 'g', ['User']]);
  });

  test('editing a returned document does not affect later calls', async () => {
    const { docs, document, http } = await serve(Things);
    const original = JSON.stringify(document);
    document.paths = {};
    docs.swagger().info.title = 'Changed';
    expect([JSON.stringify(docs.swagger()), (await http.get('/v2/api-docs')).text]).toEqual([
      original,
      original,
    ]);
  });

  test('warnings print as a few lines however many there are, or go to onWarning, or throw', () => {
    const noisy = plugin(({ warn }) => {
      for (let n = 0; n < 200; n++) warn(`Number ${n}`, `kind-${n % 20}`);
    });
    const options = { routing: { controllers: [controllerWith()] }, plugins: [noisy] };
    const printed = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const onWarning = jest.fn();
    const { warnings } = createApiDocs(options);
    createApiDocs({ ...options, onWarning });
    expect(printed).toHaveBeenCalledTimes(1);
    expect(printed.mock.calls[0][0].split('\n')).toHaveLength(6);
    expect(printed.mock.calls[0][0]).toContain('1 operation has an unknown response body');
    expect(onWarning.mock.calls.flat()).toEqual(warnings);
    expect(errorOf(options.routing.controllers, { ...options, strict: true }).problems).toEqual(warnings);
    printed.mockRestore();
  });

  test.each([
    [{ securityDefinitions: { jwt: { type: 'token' } } }, /Swagger 2.0 or OpenAPI 3 schemes by name/],
    [{ info: { version: 1 } }, /'info' must be/],
    [{ base: { host: 'https://example.com' } }, /^base: 'host' must be/],
    [{ plugins: [() => {}] }, /'plugins' must be a list of plugins/],
    [{ models: ['string'] }, /^models\[0\]: 'string' is not a named model/],
    [
      {
        select() {
          throw new Error('no');
        },
      },
      /select threw: no/,
    ],
  ])('invalid option %# is reported', (options: any, message) => {
    expect(problemsOf(controllerWith(), options)).toEqual([expect.stringMatching(message)]);
  });
});
