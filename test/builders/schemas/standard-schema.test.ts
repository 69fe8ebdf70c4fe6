import { ApiParam, ApiResponse, objectOf } from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { spawnSync } from 'node:child_process';
import { Body, JsonController, Post } from 'routing-controllers';
import { z } from 'zod';
import { bodyOf, controllerWith, describeType, problemsOf, ref, serve } from '../../support/app';
import { expectMeaning } from '../../support/validate';
import { expectValidOpenApi } from '../../support/openapi';
import { ROOT } from '../../support/scratch';

const Tag = z.object({ name: z.string().min(1) }).meta({ id: 'Tag' });
const Note = z
  .object({
    text: z.string().default(''),
    size: z.string().transform(Number).pipe(z.number()),
    at: z.date().optional(),
    tag: Tag.nullable(),
    get replies() {
      return z.array(Note).optional();
    },
  })
  .meta({ id: 'Note' });

test('a Zod schema has its input form in a request and its output form in a response', async () => {
  @JsonController()
  class Notes {
    @Post('/') @ApiResponse({ type: [Note] }) add(@Body() @ApiParam({ type: Note }) body: object) {
      return [{ ...Note.parse(body), at: new Date() }];
    }
  }
  const { document, docs, http, warnings } = await serve(Notes);
  const request = { size: '1', tag: null };
  expectMeaning(document, bodyOf(document.paths['/'].post).schema, {
    takes: [request, { ...request, replies: [request] }],
    refuses: [
      { ...request, size: 1 },
      { ...request, tag: { name: '' } },
    ],
  });
  expectMeaning(document, ref('Note'), { takes: [{ text: '', size: 1, tag: null }], refuses: [request] });
  expect([checkResponse(docs, await http.post('/').send(request)), warnings]).toEqual([[], []]);
  expect(Object.keys(document.definitions)).toEqual(['Note', 'NoteRequest', 'Tag', 'TagRequest']);
  await expectValidOpenApi(docs.openapi({ version: '3.0' }));
});

test('a schema without a name is named after its place, and may refer to itself', async () => {
  const Tree = z.object({
    get kids() {
      return z.array(Tree);
    },
  });
  expect((await describeType(Tree)).document.definitions.ThingShowResponse.properties.kids.items).toEqual(
    ref('ThingShowResponse'),
  );
  expect(
    (await describeType(objectOf({ id: z.uuid() }))).document.definitions.ThingShowResponse.properties.id
      .format,
  ).toBe('uuid');
});

test('a Standard Schema without JSON Schema support is reported', () => {
  const old = { '~standard': { vendor: 'zod' } } as any;
  expect(problemsOf(controllerWith(ApiResponse({ type: old })))).toEqual([
    expect.stringContaining('has no ~standard.jsonSchema'),
  ]);
});

test('ArkType schemas work, although they are functions', () => {
  const program = `
    import 'reflect-metadata';
    import { type } from 'arktype';
    import { createApiDocs, objectOf } from 'apidocket';
    const models = [objectOf({ n: type('string.numeric.parse'), at: type('Date | null') }, { name: 'Row' })];
    console.log(JSON.stringify(createApiDocs({ models }).swagger().definitions.Row.properties));`;
  // ArkType is an ES module, which Jest cannot load, so this runs in a process of its own.
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(JSON.parse(stdout)).toEqual({
    n: { type: 'number' },
    at: { type: 'string', format: 'date-time', 'x-nullable': true },
  });
});
