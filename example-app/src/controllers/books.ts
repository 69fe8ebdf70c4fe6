import {
  Api,
  ApiOperation,
  ApiParam,
  ApiResponse,
  ApiResponseFields,
  ApiResponseObject,
  generic,
  mapOf,
} from 'apidocket';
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
  QueryParam,
} from 'routing-controllers';
import { Fails } from '../errors';
import { Book, BookChanges, Genre, GenreType, NewBook } from '../models/book';
import { Page } from '../models/page';
import { findBook, nextId, store } from '../store';

const PAGE_SIZE = 20;
const MayNotExist = Fails(404, 'There is no such book');

@JsonController('/books')
@Api({ tags: ['Books'], description: 'The catalogue' })
export class BookController {
  @Get()
  @ApiOperation({ summary: 'Browse the catalogue' })
  @ApiResponse({ type: generic(Page, { items: [Book] }) })
  list(
    @QueryParam('genre') @ApiParam({ type: GenreType }) genre?: string,
    @QueryParam('page') @ApiParam({ type: 'int', minimum: 1, default: 1 }) page: number = 1,
  ): Page<Book> {
    const books = store.books.filter((book) => genre === undefined || book.genre === genre);
    return { items: books.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), total: books.length };
  }

  @Get('/statistics')
  @ApiOperation({ summary: 'Count the books' })
  @ApiResponseObject({
    properties: {
      total: { type: 'int', description: 'Books in the catalogue', example: 2 },
      byGenre: { type: mapOf('int', { keys: Genre }), example: { fiction: 1, science: 1 } },
    },
  })
  statistics(): object {
    const byGenre: Partial<Record<Genre, number>> = {};
    for (const { genre } of store.books) byGenre[genre] = (byGenre[genre] ?? 0) + 1;
    return { total: store.books.length, byGenre };
  }

  @Get('/:id')
  @ApiOperation({ summary: 'Look up a book' })
  @MayNotExist
  find(@Param('id') id: number): Book {
    return findBook(id);
  }

  @Get('/:id/label')
  @ApiOperation({ summary: 'Get what goes on the spine' })
  @ApiResponseFields({ model: Book, fields: ['title', 'author.name'] })
  @MayNotExist
  label(@Param('id') id: number): object {
    const { title, author } = findBook(id);
    return { title, author: { name: author.name } };
  }

  @Post()
  @HttpCode(201)
  @Authorized('librarian')
  @ApiOperation({ summary: 'Add a book' })
  add(@Body() details: NewBook): Book {
    const book = Object.assign(new Book(), details, { id: nextId(store.books) });
    store.books.push(book);
    return book;
  }

  @Patch('/:id')
  @Authorized('librarian')
  @ApiOperation({ summary: 'Correct a book' })
  @MayNotExist
  correct(@Param('id') id: number, @Body() changes: BookChanges): Book {
    return Object.assign(findBook(id), changes);
  }

  @Delete('/:id')
  @OnUndefined(204)
  @Authorized('librarian')
  @ApiOperation({ summary: 'Withdraw a book' })
  @MayNotExist
  withdraw(@Param('id') id: number): void {
    store.books.splice(store.books.indexOf(findBook(id)), 1);
  }
}
