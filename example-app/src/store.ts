import { plainToInstance } from 'class-transformer';
import { NotFoundError } from 'routing-controllers';
import { Book, Genre } from './models/book';
import { Member } from './models/member';

export interface Loan {
  bookId: number;
  memberId: number;
  due: string;
}

/** The data lives in memory, and starts afresh with the process. */
export const store = {
  books: plainToInstance(Book, [
    {
      id: 1,
      title: { en: 'Frankenstein', fr: 'Frankenstein ou le Prométhée moderne' },
      author: { name: 'Mary Shelley', born: 1797 },
      genre: Genre.Fiction,
      attributes: { pages: 280, illustrated: false },
    },
    {
      id: 2,
      title: { en: 'On the Origin of Species' },
      author: { name: 'Charles Darwin', born: 1809 },
      genre: Genre.Science,
    },
  ]),
  members: plainToInstance(Member, [
    { id: 1, login: 'reader', role: 'member', apiKey: 'member-key' },
    { id: 2, login: 'desk', role: 'librarian', apiKey: 'librarian-key' },
  ]),
  loans: [] as Loan[],
};

export function findBook(id: number): Book {
  const book = store.books.find((each) => each.id === id);
  if (!book) throw new NotFoundError(`There is no book ${id}`);
  return book;
}

export function nextId(records: { id: number }[]): number {
  return Math.max(0, ...records.map(({ id }) => id)) + 1;
}
