import { Api, ApiModelProperty } from 'apidocket';
import { Body, BodyParam, Controller, Post } from 'routing-controllers';
import { build } from '../../support/app';

class Note {
  @ApiModelProperty() title: string;
}

test('without the source, object bodies under a plain @Controller get one warning that names consumes', async () => {
  @Controller()
  class Notes {
    @Post('/whole') whole(@Body() _note: Note) {}
    @Post('/field') field(@BodyParam('title') _title: string) {}
    @Post('/text') text(@Body() _text: string) {}
  }
  const { warnings, document } = await build(Notes);
  expect(document.paths['/whole'].post.consumes).toEqual(['text/plain']);
  expect(warnings).toMatchObject([
    {
      code: 'text-body',
      message: expect.stringMatching(/2 routes \(Notes\.whole, Notes\.field\).*consumes/),
    },
  ]);
});

test.each(['application/json', 'text/plain'])('declaring consumes as %s ends the warning', async (type) => {
  @Controller()
  @Api({ consumes: [type] })
  class Notes {
    @Post('/whole') whole(@Body() _note: Note) {}
  }
  const { warnings, document } = await build(Notes);
  expect([document.paths['/whole'].post.consumes, warnings]).toEqual([[type], []]);
});
