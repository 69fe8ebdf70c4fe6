// A file of each format version, as a release wrote it. None is ever edited.
import { IsEmail } from 'class-validator';
import { Body, Get, JsonController, Param, Post } from 'routing-controllers';
import { build, ref } from '../support/app';
import { sourceTypes } from './stored/version-1';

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
