import { Api, ApiResponseFields, ApiResponseObject, mapOf } from 'apidocket';
import {
  Authorized,
  Body,
  Delete,
  Get,
  HttpCode,
  JsonController,
  OnUndefined,
  Param,
  Patch,
  Post,
  QueryParams,
} from 'routing-controllers';
import { library } from '../library';
import { Book, BookChanges, BookSearch, Genre, NewBook } from '../models/book';
import type { Page } from '../models/page';

/** The catalogue */
@JsonController('/books')
@Api({ tags: ['Books'] })
export class BookController {
  /** Browse the catalogue */
  @Get()
  async list(@QueryParams() { genre, page }: BookSearch): Promise<Page<Book>> {
    return library.browse(genre, page);
  }

  /** Count the books */
  @Get('/statistics')
  @ApiResponseObject({
    properties: {
      total: { type: 'int', description: 'Books in the catalogue', example: 2 },
      byGenre: { type: mapOf('int', { keys: Genre }), example: { fiction: 1, science: 1 } },
    },
  })
  async statistics(): Promise<object> {
    return library.statistics();
  }

  /** Look up a book */
  @Get('/:id')
  async find(@Param('id') id: number): Promise<Book> {
    return library.findBook(id);
  }

  /** Get what goes on the spine */
  @Get('/:id/label')
  @ApiResponseFields({ model: Book, fields: ['title', 'author.name'] })
  async label(@Param('id') id: number): Promise<object> {
    const { title, author } = await library.findBook(id);
    return { title, author: { name: author.name } };
  }

  /** Add a book */
  @Post()
  @HttpCode(201)
  @Authorized('librarian')
  async add(@Body() details: NewBook): Promise<Book> {
    return library.addBook(details);
  }

  /** Correct a book */
  @Patch('/:id')
  @Authorized('librarian')
  async correct(@Param('id') id: number, @Body() changes: BookChanges): Promise<Book> {
    return Object.assign(await library.findBook(id), changes);
  }

  /** Withdraw a book */
  @Delete('/:id')
  @OnUndefined(204)
  @Authorized('librarian')
  async withdraw(@Param('id') id: number): Promise<void> {
    await library.withdraw(await library.findBook(id));
  }
}
