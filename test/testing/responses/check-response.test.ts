import {
  ApiModel,
  ApiModelProperty,
  ApiResponse,
  ApiResponseFields,
  mapOf,
  nullable,
  objectOf,
  oneOf,
} from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { Get, JsonController } from 'routing-controllers';
import { serve } from '../../support/app';

class User {
  @ApiModelProperty({ required: true }) name: string;
  @ApiModelProperty() password: string;
}
@ApiModel({ discriminator: 'kind', subTypes: () => [Cat] })
class Pet {
  @ApiModelProperty() kind: string;
}
class Cat extends Pet {
  @ApiModelProperty({ type: 'int' }) lives: number;
}

async function check(type, body, options?) {
  @JsonController()
  class Things {
    @Get('/') @ApiResponse({ type }) show() {
      return body;
    }
  }
  const { document, http } = await serve(Things);
  return checkResponse(document, await http.get('/'), options).map(({ code, pointer }) =>
    `${code} ${pointer}`.trim(),
  );
}

test.each<[unknown, unknown, string[]]>([
  [[User], [{ name: 'a' }], []],
  [[User], [{ name: 1 }, {}], ['invalid-body /0/name', 'invalid-body /1']],
  [[User], [{ name: 'a', 'a/b': 1 }], ['undocumented-field /0/a~1b']],
  [objectOf({ a: 'object', b: 'any', c: mapOf('int') }), { a: { x: 1 }, b: { y: 1 }, c: { z: 1 } }, []],
  [
    mapOf(User, { keys: /^a/ }),
    { a: { name: '', x: 1 }, b: { name: '' } },
    ['undocumented-field /a/x', 'invalid-body /b'],
  ],
  [
    objectOf({ a: nullable(User), b: User, c: 'date' }),
    { a: null, b: null, c: 'today' },
    ['invalid-body /b', 'invalid-body /c'],
  ],
  [oneOf(objectOf({ a: 'int' }), objectOf({ b: 'int' })), { b: 1 }, []],
  [oneOf(objectOf({ a: 'int' }), User), { a: 1, password: '' }, ['undocumented-field /password']],
  [oneOf(User, 'int'), true, ['invalid-body']],
  [
    [Pet],
    [
      { kind: 'Cat', lives: 9 },
      { kind: 'Cat', lives: 0.5 },
      { kind: 'Dog', lives: 1 },
    ],
    ['invalid-body /1/lives', 'invalid-body /2/kind', 'undocumented-field /2/lives'],
  ],
])('body %#', async (type, body, problems) => {
  expect(await check(type, body)).toEqual(problems);
});

test('extra fields can be allowed', async () => {
  expect(await check(User, { name: 'a', x: 1 }, { allowExtraFields: true })).toEqual([]);
});

test('routes, statuses and content types; and the matcher', async () => {
  @JsonController('/u')
  class Users {
    @Get('/me') @ApiResponseFields({ model: User, fields: ['name'] }) me() {
      return { name: 'a', password: 'leaked' };
    }
    @Get('/:id') find(): number {
      return 1;
    }
    @Get('/:id/missing') missing() {}
  }
  const { document, app, http } = await serve(Users);
  (app as any).get('/unlisted', (_, response) => response.json({}));
  const codes = async (path, against = document) =>
    checkResponse(against, await http.get(path)).map(({ code }) => code);
  expect([await codes('/U/7/?x=1'), await codes('/unlisted'), await codes('/u/7/missing')]).toEqual([
    [],
    ['undocumented-route'],
    ['undocumented-status'],
  ]);

  const reordered = { ...document, paths: Object.fromEntries(Object.entries(document.paths).reverse()) };
  const leak = await http.get('/u/me');
  expect(() => expect(leak).toMatchApiDocs(reordered)).toThrow(
    "the field 'password' at /password, which the document does not list",
  );
  expect(leak).not.toMatchApiDocs(document);
  expect(await http.head('/u/7')).toMatchApiDocs(document);

  document.paths['/u/{id}'].get.produces = ['text/*'];
  expect(await codes('/u/7')).toEqual(['undocumented-content-type']);
});
