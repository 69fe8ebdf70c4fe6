import { ApiModelProperty, ApiResponseFields } from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { Exclude, Expose, plainToInstance, Type } from 'class-transformer';
import { IsString, ValidateNested } from 'class-validator';
import { Body, Get, JsonController, Post, ResponseClassTransformOptions } from 'routing-controllers';
import { bodyOf, ref, serve } from '../../support/app';

class Account {
  @IsString() @Expose({ name: 'user_name' }) name: string;
  @IsString() @Exclude({ toPlainOnly: true }) password: string;
  @Exclude({ toClassOnly: true }) id: number = 1;
  @Exclude() hash: string = 'h';
  @Expose({ groups: ['admin'] }) notes: string = 'n';
  @Expose() get initial(): string {
    return this.name[0];
  }
}
class Team {
  @ValidateNested() @Type(() => Account) lead: Account;
}
class Tag {
  @IsString() label: string;
}
@Exclude()
class Card {
  @Expose() shown: string = 's';
  @ApiModelProperty() hidden: string = 'h';
}

const sent = { user_name: 'ann', password: 'secret' };
const account = () => plainToInstance(Account, sent);

@JsonController()
class Things {
  @Post('/team') team(@Body() team: Team): Team {
    return team;
  }
  @Post('/tag') tag(@Body() tag: Tag): Tag {
    return tag;
  }
  @Get('/account') account(): Account {
    return account();
  }
  @Get('/card') card(): Card {
    return new Card();
  }
  @Get('/raw', { transformResponse: false }) raw(): Card {
    return new Card();
  }
  @Get('/admin') @ResponseClassTransformOptions({ groups: ['admin'] }) admin(): Account {
    return account();
  }
  @Get('/fields') @ApiResponseFields({ model: Account, fields: ['name', 'password'] }) fields() {
    return { user_name: 'a' };
  }
}

const keysOf = (document, schema) =>
  Object.keys(document.definitions[schema.$ref.split('/')[2]].properties).sort();

test('a class has two definitions only when its directions differ', async () => {
  const { document, http } = await serve(Things);
  expect([
    bodyOf(document.paths['/tag'].post).schema,
    document.paths['/tag'].post.responses[200].schema,
  ]).toEqual([ref('Tag'), ref('Tag')]);
  expect([
    document.definitions.Team.properties.lead,
    document.definitions.TeamRequest.properties.lead,
  ]).toEqual([ref('Account'), ref('AccountRequest')]);
  expect(keysOf(document, ref('AccountRequest'))).toEqual(['password', 'user_name']);
  expect(checkResponse(document, await http.post('/team').send({ lead: sent }).expect(200))).toEqual([]);
});

test.each([
  {},
  { classToPlainTransformOptions: { strategy: 'excludeAll' as const } },
  { classToPlainTransformOptions: { excludePrefixes: ['i'] } },
])('a response lists exactly the fields that are sent, under %j', async (routing) => {
  const { document, http } = await serve(Things, { routing });
  for (const path of ['/account', '/card', '/raw', '/admin']) {
    const { body } = await http.get(path);
    expect([path, keysOf(document, document.paths[path].get.responses[200].schema)]).toEqual([
      path,
      Object.keys(body).sort(),
    ]);
  }
});

test('with classTransformer off, nothing is renamed or left out', async () => {
  const { document, http } = await serve(Things, { routing: { classTransformer: false } });
  expect(checkResponse(document, await http.get('/account'))).toEqual([]);
  expect(keysOf(document, ref('Account'))).toEqual(expect.arrayContaining(['name', 'password', 'hash']));
});

test('fields are selected by their keys in the class, and an excluded one is a warning', async () => {
  const { document, warnings } = await serve(Things);
  expect(keysOf(document, ref('ThingsFieldsResponse'))).toEqual(['user_name']);
  expect(warnings).toMatchObject([{ code: 'hidden-field', where: 'Things.fields' }]);
});

test('@Type gives the elements of sets and maps, and its discriminator a union', async () => {
  class Shape {}
  class Circle extends Shape {
    @ApiModelProperty() radius: number = 1;
  }
  class Square extends Shape {
    @ApiModelProperty() side: number = 1;
  }
  const subTypes = [
    { name: 'circle', value: Circle },
    { name: 'square', value: Square },
  ];
  class Drawing {
    @Type(() => Circle) set: Set<Circle> = new Set([new Circle()]);
    @Type(() => Circle) map: Map<string, Circle> = new Map([['a', new Circle()]]);
    @Type(() => Shape, { discriminator: { property: 'kind', subTypes } }) shapes: Shape[] = [
      new Circle(),
      new Square(),
    ];
  }
  @JsonController()
  class Drawings {
    @Get('/') show(): Drawing {
      return new Drawing();
    }
  }
  const { document, http, warnings } = await serve(Drawings);
  expect([checkResponse(document, await http.get('/')), warnings]).toEqual([[], []]);
  expect(document.definitions.Drawing.properties).toMatchObject({
    set: { items: ref('Circle') },
    map: { additionalProperties: ref('Circle') },
  });
});
