import { ApiResponse, type ModelBuilderPlugin } from 'apidocket';
import { IsInt, IsOptional, IsString, MaxLength } from 'class-validator';
import { Body, JsonController, Post } from 'routing-controllers';
import { build } from '../../support/app';

class Book {
  @IsString() @MaxLength(80) title: string;
  @IsOptional() @IsInt() year?: number;
}

@JsonController('/books')
class Books {
  @Post() @ApiResponse({ type: Book }) create(@Body() _book: Book) {}
}

// A built-in plugin that reads `usage.direction` without need would double the cost of every such class.
test('a class that is the same in requests and responses is built once', async () => {
  const apply = jest.fn<void, Parameters<ModelBuilderPlugin['apply']>>();
  await build([Books], { modelPlugins: [{ name: 'count', apply }] });
  expect(apply.mock.calls.map(([{ model }]) => model)).toEqual([Book]);
});

test('a class is built for each direction once a plugin reads the direction', async () => {
  const directions: string[] = [];
  const plugin: ModelBuilderPlugin = {
    name: 'directions',
    apply: ({ usage }) => void directions.push(usage.direction),
  };
  await build([Books], { modelPlugins: [plugin] });
  expect(directions.sort()).toEqual(['request', 'response']);
});
