import { ApiSingleParam } from 'apidocket';

/** Fields that several inline requests and results share, described once. */
export class Fields {
  @ApiSingleParam({ type: 'int', description: 'The id of a book', example: 1, required: true })
  static readonly BOOK_ID = 'bookId';

  @ApiSingleParam({ type: 'date', description: 'The day the book is due back', required: true })
  static readonly DUE = 'due';
}
