import {
  ApiModelProperty,
  ApiResponse,
  ApiResponseObject,
  globalParameters,
  globalResponseHeaders,
  globalResponses,
  objectOf,
  responseEnvelope,
  type OperationBuilderPlugin,
} from 'apidocket';
import {
  Authorized,
  Delete,
  Get,
  HeaderParam,
  JsonController,
  OnUndefined,
  Redirect,
} from 'routing-controllers';
import { build, controllerWith, problemsOf, ref } from '../../support/app';
import { operationsOf } from '../../support/validate';

class User {
  @ApiModelProperty() name: string;
}
const plugin = (apply: OperationBuilderPlugin['apply'], rest = {}): OperationBuilderPlugin => ({
  name: 'mine',
  apply,
  ...rest,
});

describe('shipped plugins', () => {
  class Envelope {
    @ApiModelProperty() code: number;
    @ApiModelProperty() data: unknown;
  }
  class PagedEnvelope extends Envelope {}
  @JsonController()
  class Things {
    @Get('/model') @Authorized('a') model(@HeaderParam('X-Tenant') _tenant: number): User {
      return new User();
    }
    @Get('/inline')
    @ApiResponseObject({ properties: { n: 'int' } })
    @ApiResponse({ status: 500, description: 'Mine', headers: { 'X-Request-Id': 'int' } })
    inline() {}
    @Get('/unknown') unknown() {}
    @Get('/wrapped') wrapped(): PagedEnvelope {
      return new PagedEnvelope();
    }
    @Get('/pointed') @ApiResponseObject({ point: 'data', properties: {} }) pointed(): Envelope {
      return new Envelope();
    }
    @Get('/file') file(): Buffer {
      return Buffer.from('');
    }
    @Get('/away') @Redirect('/') away() {}
    @Delete('/empty') @OnUndefined(204) empty() {}
    @Get('/health') health(): string {
      return 'ok';
    }
    @Get('/ping') ping(): string {
      return 'ok';
    }
  }
  const shared = Object.freeze({ description: 'Teapot' });
  const plugins = [
    globalResponseHeaders({ 'x-request-id': 'uuid' }),
    responseEnvelope({
      model: Envelope,
      point: 'data',
      except: ['/health', (route) => route.handlerName === 'ping'],
    }),
    globalResponses({
      500: { description: 'Broken', type: objectOf({ why: 'string' }) },
      403: { type: User },
    }),
    globalParameters([{ name: 'x-tenant', in: 'header', required: true }]),
    plugin(({ operation }) => void (operation.responses[418] = shared), { order: 1e6 }),
  ];

  test('the envelope wraps successful JSON bodies and nothing else', async () => {
    const { document } = await build(Things, { plugins });
    const bodies = operationsOf(document).map(
      ({ responses }) => responses[200]?.schema.$ref?.split('/')[2] ?? responses[200]?.schema.type,
    );
    expect(bodies).toEqual([
      'EnvelopeOfUser',
      'EnvelopeOfThingsInlineResponse',
      'EnvelopeOfAny',
      'PagedEnvelope',
      'ThingsPointedResponse',
      'file',
      undefined,
      undefined,
      'string',
      'string',
    ]);
    expect(document.definitions.EnvelopeOfUser.properties).toEqual({
      code: { type: 'number' },
      data: ref('User'),
    });
  });

  test('globals reach every operation and response, unless the route declares its own', async () => {
    const { document } = await build(Things, { plugins });
    const [model, inline, unknown] = operationsOf(document);
    expect(
      [model, unknown].map(({ parameters }) => parameters.map(({ type, required }) => [type, required])),
    ).toEqual([[['number', false]], [['string', true]]]);
    expect(model.responses[403].schema).toEqual(ref('User'));
    expect(unknown.responses[500]).toMatchObject({ description: 'Broken', schema: ref('Global500Response') });
    expect(inline.responses[500]).toEqual({
      description: 'Mine',
      headers: { 'X-Request-Id': { type: 'integer', format: 'int32' } },
    });
    const headers = operationsOf(document).flatMap(({ responses }) =>
      Object.values<any>(responses).map((each) => Object.keys(each.headers).join().toLowerCase()),
    );
    expect(headers.filter((names) => !names.includes('x-request-id'))).toEqual([]);
  });

  test('their order in the list does not matter', async () => {
    const [forward, backward] = [
      await build(Things, { plugins }),
      await build(Things, { plugins: plugins.toReversed() }),
    ];
    expect(JSON.stringify(backward.document)).toBe(JSON.stringify(forward.document));
  });

  test('an objectOf can be the envelope, and a body that has its keys is left alone', async () => {
    const model = objectOf({ code: 'int', data: 'any' });
    const { document, warnings } = await build(Things, {
      plugins: [responseEnvelope({ model, point: 'data' })],
    });
    expect(document.paths['/model'].get.responses[200].schema).toEqual(ref('EnvelopeOfUser'));
    expect(document.definitions.EnvelopeOfUser.properties.data).toEqual(ref('User'));
    expect(document.paths['/wrapped'].get.responses[200].schema).toEqual(ref('PagedEnvelope'));
    expect(warnings.filter(({ code }) => code.includes('collision'))).toEqual([]);
  });

  test('an envelope without the point is one problem, however many routes there are', () => {
    class Undecorated {
      data: unknown;
    }
    const plugins = [responseEnvelope({ model: Undecorated, point: 'data' })];
    expect(problemsOf(Things, { plugins })).toEqual([
      expect.stringMatching(/Undecorated has no documented property 'data'/),
    ]);
  });

  test('their invalid options are problems of the build', () => {
    const wrong = [
      responseEnvelope({ model: Envelope, point: 'dta' as any }),
      globalParameters([{ name: 'a', in: 'head' as any }]),
    ];
    expect(problemsOf(controllerWith(), { plugins: wrong })).toEqual([
      expect.stringMatching(/^ThingController\.show: globalParameters\(\): 'in' must be one of/),
      expect.stringMatching(/Did you mean 'data'\?/),
    ]);
  });
});
