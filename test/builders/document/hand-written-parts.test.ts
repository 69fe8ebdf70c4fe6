import { ApiModelProperty, ApiOperation, ApiResponse, rawSchema } from 'apidocket';
import { validateDocument } from 'apidocket/model';
import { build, controllerWith, problemsOf } from '../../support/app';
import { expectValidOpenApi } from '../../support/openapi';

const component = (name: string, section = 'schemas') => ({ $ref: `#/components/${section}/${name}` });
const json = (schema) => ({ content: { 'application/json': { schema } } });

describe('an OpenAPI 3 reference in x-openapi', () => {
  class Ping {
    @ApiModelProperty() count: number;
  }
  const withCallback = (post) =>
    controllerWith(
      ApiOperation({ 'x-openapi': { callbacks: { ping: { '{$request.query.url}': { post } } } } }),
    );
  const sending = (schema) => ({ requestBody: json(schema), responses: { 200: { description: 'OK' } } });

  async function callbackOf(post, options = {}) {
    const { docs } = await build(withCallback(post), options);
    const document: any = docs.openapi();
    await expectValidOpenApi(document);
    await expectValidOpenApi(docs.openapi({ version: '3.0' }));
    return { document, callback: document.paths['/'].get.callbacks.ping['{$request.query.url}'].post };
  }

  test.each([
    ['a listed class', { models: [Ping] }],
    ['a decorated class that nothing else uses', {}],
    ['a class under short names', { shortModelNames: true }],
    ['a schema in base', { base: { components: { schemas: { Ping: { type: 'object' } } } } }],
  ])('resolves to %s', async (_, options) => {
    const { document, callback } = await callbackOf(sending(component('Ping')), options);
    expect(callback).toEqual(sending(component('Ping')));
    expect(document.components.schemas.Ping.type).toBe('object');
  });

  test('may point into a model', async () => {
    const { document, callback } = await callbackOf(sending(component('Ping/properties/count')));
    const name = callback.requestBody.content['application/json'].schema.$ref.split('/').at(-1);
    expect(document.components.schemas[name]).toEqual({ type: 'number' });
  });

  test('resolves to the other components of base', async () => {
    const components = { responses: { Seen: { description: 'Seen' } }, requestBodies: { Empty: json({}) } };
    const post = {
      requestBody: component('Empty', 'requestBodies'),
      responses: { 200: component('Seen', 'responses') },
    };
    expect((await callbackOf(post, { base: { components } })).callback).toEqual(post);
  });

  test('resolves in the overlay of a schema', async () => {
    const type = rawSchema({ type: 'array', items: {}, 'x-openapi': { contains: component('Ping') } });
    const { docs } = await build(controllerWith(ApiResponse({ type })));
    const { content } = (docs.openapi() as any).paths['/'].get.responses[200];
    expect(content['application/json'].schema.contains).toEqual(component('Ping'));
  });

  test('that names nothing is an error with the nearest name', () => {
    expect(problemsOf(withCallback(sending(component('Pong'))), { models: [Ping] })).toEqual([
      expect.stringMatching(
        /^ThingController\.show: .*'#\/components\/schemas\/Pong' names nothing.*Did you mean 'Ping'/,
      ),
    ]);
  });
});

describe('a field in base that its object cannot have', () => {
  const ok = { description: 'OK' };
  const get = (operation) => ({ paths: { '/x': { get: { responses: { 200: ok }, ...operation } } } });
  const responding = (response) => get({ responses: { 200: { ...ok, ...response } } });
  const hook = (operation) => ({ webhooks: { added: { post: { responses: { 200: ok }, ...operation } } } });
  const text = { type: 'string' };

  test.each<[string, string, any]>([
    ['a tag', 'parent', { tags: [{ name: 'Animals' }, { name: 'Cats', parent: 'Animals' }] }],
    ['external docs', 'title', { externalDocs: { url: 'https://example.com', title: 'More' } }],
    ['a Swagger path', 'query', { paths: { '/x': { query: { responses: { 200: ok } } } } }],
    ['a Swagger operation', 'stage', get({ stage: 'beta' })],
    [
      'a Swagger parameter',
      'style',
      get({ parameters: [{ name: 'q', in: 'query', ...text, style: 'form' }] }),
    ],
    ['a Swagger response', 'summary', responding({ summary: 'Fine' })],
    ['a Swagger header', 'required', responding({ headers: { etag: { ...text, required: true } } })],
    ['a Swagger schema', 'unit', responding({ schema: { type: 'number', unit: 'kg' } })],
    ['the xml of a schema', 'nodeType', responding({ schema: { ...text, xml: { nodeType: 'text' } } })],
    [
      'an OpenAPI path',
      'additionalOperations',
      { paths: { '/x': { summary: 'X', additionalOperations: {} } } },
    ],
    ['an OpenAPI response', 'summary', responding({ summary: 'Fine', ...json(text) })],
    ['a media type', 'itemSchema', responding({ content: { 'text/event-stream': { itemSchema: text } } })],
    [
      'an example',
      'dataValue',
      responding({ content: { 'text/plain': { examples: { a: { dataValue: 1 } } } } }),
    ],
    ['the server of an operation', 'name', get({ servers: [{ url: 'https://example.com', name: 'live' }] })],
    ['a webhook', 'consumes', hook({ consumes: ['text/plain'] })],
    ['the request body of a webhook', 'summary', hook({ requestBody: { summary: 'Body', ...json(text) } })],
    [
      'the parameter of a webhook',
      'type',
      hook({ parameters: [{ name: 'q', in: 'query', schema: text, ...text }] }),
    ],
    ['a shared link', 'title', { components: { links: { next: { operationId: 'x', title: 'Next' } } } }],
    [
      'a discriminator',
      'defaultMapping',
      responding(
        json({ oneOf: [{ type: 'object' }], discriminator: { propertyName: 'kind', defaultMapping: 'a' } }),
      ),
    ],
  ])('on %s becomes an extension, with a warning', async (_, field, base) => {
    const { docs, warnings } = await build(controllerWith(), { base });
    expect(warnings).toContainEqual({
      code: 'unsupported-field',
      where: expect.stringMatching(/^base at \//),
      message: expect.stringContaining(`'${field}' is not a field`),
    });
    for (const document of [docs.swagger(), docs.openapi({ version: '3.0' }), docs.openapi()]) {
      expect(validateDocument(document)).toEqual([]);
      expect(JSON.stringify(document)).toContain(`"x-${field}"`);
    }
  });

  test("stops the app only under strict: 'all'", () => {
    const base = { tags: [{ name: 'Cats', parent: 'Animals' }] };
    const Things = controllerWith(ApiResponse({ type: 'string' }));
    expect(() => problemsOf(Things, { base, strict: true })).toThrow('The build did not fail');
    expect(problemsOf(Things, { base, strict: 'all' })).toEqual([
      expect.stringMatching(/^base at \/tags\/0: 'parent'/),
    ]);
  });
});
