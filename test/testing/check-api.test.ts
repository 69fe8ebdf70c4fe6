import { checkApi } from 'apidocket/testing';
import * as validator from 'class-validator';
import express from 'express';
import { middleware } from 'express-openapi-validator';
import { Body, JsonController, Post } from 'routing-controllers';
import { serve } from '../support/app';

const object = (properties, required = Object.keys(properties)) => ({ type: 'object', properties, required });
const json = (schema) => ({ content: { 'application/json': { schema } } });
const ok = { responses: { 200: { description: 'OK' }, '4XX': { description: 'No' } } };
const documentOf = (paths, schemas = {}): any => ({
  openapi: '3.0.3',
  info: { title: '', version: '' },
  paths,
  components: { schemas },
});
const idIn = { name: 'id', in: 'path', required: true, schema: { type: 'integer', minimum: 1 } };

/** An app that notes each request, and answers it as told. */
function recording(answer: (request, response) => unknown = (_, response) => response.end()) {
  const seen: string[] = [];
  const app = express().use(express.json(), (request, response) => {
    seen.push(`${request.method} ${request.url}`);
    answer(request, response);
  });
  return { app, seen };
}

test('it makes a request of every kind that an independent validator takes', async () => {
  const list = { type: 'array', items: { type: 'integer' }, minItems: 2 };
  const query = (name: string, schema, more = {}) => ({ name, in: 'query', required: true, schema, ...more });
  const node = { $ref: '#/components/schemas/Node' };
  const bodyOf = (content) => ({ post: { ...ok, requestBody: { required: true, content } } });
  const document = documentOf(
    {
      '/styles': {
        get: {
          ...ok,
          parameters: [
            query('multi', list),
            query('csv', list, { explode: false }),
            query('piped', list, { style: 'pipeDelimited', explode: false }),
            query('filter', object({ name: { type: 'string', format: 'email' } }), {
              style: 'deepObject',
              explode: true,
            }),
            query(
              'where',
              undefined,
              json(object({ near: { type: 'number', maximum: -3, exclusiveMaximum: true } })),
            ),
            {
              name: 'x-code',
              in: 'header',
              required: true,
              schema: { type: 'string', pattern: '^[A-Z]{2}-\\d{3}$' },
            },
          ],
        },
      },
      '/tree': bodyOf(json(node).content),
      '/form': bodyOf({
        'application/x-www-form-urlencoded': { schema: object({ day: { type: 'string', format: 'date' } }) },
      }),
      '/upload': bodyOf({
        'multipart/form-data': {
          schema: object({ photo: { type: 'string', format: 'binary' }, note: { type: 'string' } }),
        },
      }),
    },
    {
      Node: {
        oneOf: [
          object({ op: { type: 'string', enum: ['not'] }, kid: node }),
          object({ op: { type: 'string', enum: ['leaf'] } }),
        ],
      },
    },
  );
  const app = express()
    .use(
      express.json(),
      express.urlencoded({ extended: false }),
      middleware({ apiSpec: JSON.parse(JSON.stringify(document)) }),
    )
    .use((_, response) => void response.end())
    .use((error, _request, response, _next) => void response.status(error.status ?? 500).end(error.message));
  expect(await checkApi(document, app, { checks: ['not-reached', 'server-error'] })).toEqual([]);
});

test('it changes no row but its own and those that values names', async () => {
  const document = documentOf({
    '/rows': { get: { responses: { 200: { description: '', ...json({}) } } }, delete: ok },
    '/rows/{id}': { parameters: [idIn], put: ok, delete: ok },
    '/rows/{id}/archive': { parameters: [idIn], post: ok },
  });
  const { app, seen } = recording((request, response) =>
    request.method === 'GET' ? response.json([{ id: 1 }]) : response.end(),
  );
  const findings = await checkApi(document, app);
  expect([new Set(seen), findings.map(({ code }) => code)]).toEqual([
    new Set(['GET /rows']),
    Array(4).fill('not-reached'),
  ]);
  expect(findings.at(-1)?.message).toContain('values');

  await checkApi(document, app, { values: { 'DELETE /rows/{id}': { id: async () => 7 } } });
  expect(new Set(seen.filter((line) => !line.startsWith('GET')))).toEqual(
    new Set(['7', '987654321', 'not-an-id'].map((id) => `DELETE /rows/${id}`)),
  );
});

test('it takes a key from Location, and follows no redirect', async () => {
  const moved = { responses: { 303: { description: '' } } };
  const document = documentOf({ '/rows': { post: moved }, '/rows/{id}': { parameters: [idIn], put: ok } });
  const { app, seen } = recording((request, response) =>
    request.method === 'POST' ? response.redirect(303, '/rows/42') : response.end(),
  );
  await checkApi({ ...document, servers: [{ url: '/elsewhere' }] }, app);
  expect([seen.includes('PUT /rows/42'), seen.filter((line) => /^GET|elsewhere/.test(line))]).toEqual([
    true,
    [],
  ]);
});

test('only a declared stream may never end, also under fake timers', async () => {
  const events = { responses: { 200: { description: '', content: { 'text/event-stream': {} } } } };
  const { app } = recording((_, response) => response.type('text/event-stream').write('data: 1\n\n'));
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate'] });
  const findings = await checkApi(documentOf({ '/events': { get: events }, '/page': { get: ok } }), app, {
    timeout: 1500,
  });
  jest.useRealTimers();
  expect(findings.map(({ id }) => id)).toEqual(['no-answer GET /page']);
});

test('a body that nothing validates is one finding, and a refusal one only when asked for', async () => {
  const post = {
    ...ok,
    requestBody: { required: true, ...json(object({ name: { type: 'string' }, age: { type: 'integer' } })) },
  };
  const document = documentOf({ '/people': { post } });
  const idsOf = async (answer, options = {}) =>
    (await checkApi(document, recording(answer).app, options)).map(({ id }) => id);
  expect(await idsOf(undefined)).toEqual(['accepted-invalid POST /people body', 'accepted-list']);
  const picky = ({ body }, response) =>
    response.status(typeof body.name === 'string' && body.age === 1 ? 200 : 400).end();
  expect([await idsOf(picky), await idsOf(picky, { checks: { 'refused-request': true } })]).toEqual([
    [],
    ['refused-request POST /people age'],
  ]);
});

test('an echoed credential is hidden', async () => {
  const { app } = recording((request, response) =>
    response.status(500).json({ saw: request.headers.authorization.slice(7) }),
  );
  const findings = await checkApi(documentOf({ '/me': { get: ok } }), app, {
    headers: { Authorization: 'Bearer abc.def' },
  });
  expect(findings).toMatchObject([{ message: 'The server answered 500: {"saw":"<hidden>"}' }]);
});

test.each([
  [{ skips: [] }, "Did you mean 'skip'?"],
  [{ skip: ['GET /row/{id}'] }, "Did you mean 'GET /rows/{id}'?"],
  [{ values: { di: 1 } }, "Did you mean 'id'?"],
  [{ values: { 'GET /rows/{id}': { idd: 1 } } }, "Did you mean 'id'?"],
  [{ checks: ['server-errors'] }, "Did you mean 'server-error'?"],
])('%j is an error that names the nearest', async (options: any, hint) => {
  const document = documentOf({ '/rows/{id}': { parameters: [idIn], get: ok } });
  await expect(checkApi(document, recording().app, options)).rejects.toThrow(hint);
});

test('it takes no URL', async () => {
  await expect(checkApi(documentOf({}), 'http://127.0.0.1:1' as never)).rejects.toThrow('takes no URL');
});

test('each constraint that no schema states has an example that it accepts', async () => {
  const plain = `IsBase32 IsBase58 IsBIC IsBtcAddress IsCreditCard IsCurrency IsDataURI IsDateString IsDecimal IsEAN IsFirebasePushId
    IsFullWidth IsHalfWidth IsHSL IsIBAN IsIP IsISBN IsISIN IsISO8601 IsISO31661Alpha2 IsISO31661Alpha3 IsISO4217CurrencyCode IsISRC IsISSN
    IsJSON IsJWT IsLatitude IsLatLong IsLocale IsLongitude IsMACAddress IsMagnetURI IsMimeType IsMobilePhone IsMultibyte IsPhoneNumber IsPort
    IsRgbColor IsSemVer IsStrongPassword IsSurrogatePair IsTaxId IsTimeZone IsUrl IsVariableWidth`;
  const uses: [string, ...unknown[]][] = [
    ...plain.split(/\s+/).map((name): [string] => [name]),
    ...['en-US', 'en-GB', 'de-DE', 'fr-FR', 'zh-CN', 'ja-JP', 'pt-BR', 'en-IN'].map(
      (locale): [string, string] => ['IsMobilePhone', locale],
    ),
    ...['US', 'GB', 'NL', 'CA', 'PL', 'JP'].map((country): [string, string] => ['IsPostalCode', country]),
    ['IsPhoneNumber', 'DE'],
    ['IsHash', 'sha256'],
    ['IsUUID', '5'],
    ['IsAlpha', 'ru-RU'],
    ['IsPassportNumber', 'US'],
    ['IsIdentityCard', 'ES'],
    ['IsUrl', { protocols: ['ftp'], require_protocol: true }],
    ['IsStrongPassword', { minLength: 30, minNumbers: 3 }],
  ];
  class Form {}
  uses.forEach(([name, ...args], index) => {
    Reflect.defineMetadata('design:type', String, Form.prototype, `${name}${index}`);
    validator[name](...args)(Form.prototype, `${name}${index}`);
  });
  @JsonController()
  class FormController {
    @Post('/forms') add(@Body() _form: Form) {
      return {};
    }
  }
  const { document, docs, app, http } = await serve(FormController);
  const examples = Object.entries<any>(document.definitions.Form.properties).map(([key, { example }]) => [
    key,
    example,
  ]);
  const { body } = await http.post('/forms').send(Object.fromEntries(examples));
  expect(body.errors?.map(({ property }) => property)).toBeUndefined();
  expect(await checkApi(docs, app, { checks: ['not-reached'] })).toEqual([]);
});
