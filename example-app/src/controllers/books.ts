import { ApiResponseFields, ApiResponseObject, mapOf } from 'apidocket';
import {
  Authorized,
  Body,
  Delete,
  Get,
  HttpCode,
  JsonController,
  OnUndefined,
  Params,
  Patch,
  Post,
  QueryParams,
} from 'routing-controllers';
import { library } from '../library';
import { Book, BookChanges, BookSearch, Genre, NewBook } from '../models/book';
import { IdParams } from '../models/id';
import type { Page } from '../models/page';

/** The catalogue. Anyone may read it, and librarians may change it. */
@JsonController('/books')
export class BookController {
  /** Browse the catalogue */
  @Get()
  listBooks(@QueryParams() search: BookSearch): Page<Book> {
    return library.listBooks(search);
  }

  /** Count the books */
  @Get('/statistics')
  @ApiResponseObject({
    properties: {
      total: { type: 'int', description: 'Books in the catalogue', example: 2 },
      byGenre: { type: mapOf('int', { keys: Genre }), example: { fiction: 1, science: 1 } },
    },
  })
  countBooks(): object {
    return library.countBooks();
  }

  /** Look up a book */
  @Get('/:id')
  getBook(@Params() { id }: IdParams): Book {
    return library.getBook(id);
  }

  /** Get the text for a book's spine */
  @Get('/:id/label')
  @ApiResponseFields({ model: Book, fields: ['title', 'author.name'] })
  getBookLabel(@Params() { id }: IdParams): object {
    const { title, author } = library.getBook(id);
    return { title, author: { name: author.name } };
  }

  /** Add a book */
  @Post()
  @HttpCode(201)
  @Authorized('librarian')
  addBook(@Body() details: NewBook): Book {
    return library.addBook(details);
  }

  /** Correct a book's details */
  @Patch('/:id')
  @Authorized('librarian')
  updateBook(@Params() { id }: IdParams, @Body() changes: BookChanges): Book {
    return library.updateBook(id, changes);
  }

  /** Withdraw a book */
  @Delete('/:id')
  @OnUndefined(204)
  @Authorized('librarian')
  withdrawBook(@Params() { id }: IdParams): void {
    library.withdrawBook(id);
  }
}
