import { plainToInstance } from 'class-transformer';
import { HttpError, NotFoundError } from 'routing-controllers';
import { Book, Genre, type NewBook } from './models/book';
import { Member, type NewMember } from './models/member';
import type { Page } from './models/page';

export interface Loan {
  bookId: number;
  memberId: number;
  /** The day the book is due back */
  due: string;
}

const PAGE_SIZE = 20;
const LOAN_PERIOD_MS = 21 * 24 * 60 * 60 * 1000;

/** The data lives in memory, and starts afresh with the process. */
class Library {
  private readonly books = plainToInstance(Book, [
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
  ]);
  private readonly members = plainToInstance(Member, [
    { id: 1, login: 'reader', role: 'member', apiKey: 'member-key' },
    { id: 2, login: 'desk', role: 'librarian', apiKey: 'librarian-key' },
  ]);
  private readonly loans: Loan[] = [];

  async browse(genre: Genre | undefined, page: number): Promise<Page<Book>> {
    const books = this.books.filter((book) => genre === undefined || book.genre === genre);
    return { items: books.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), total: books.length };
  }

  /** Rows as a database would give them, with no type. */
  async statistics(): Promise<object> {
    const byGenre: Partial<Record<Genre, number>> = {};
    for (const { genre } of this.books) byGenre[genre] = (byGenre[genre] ?? 0) + 1;
    return { total: this.books.length, byGenre };
  }

  async findBook(id: number): Promise<Book> {
    const book = this.books.find((each) => each.id === id);
    if (!book) throw new NotFoundError('There is no such book');
    return book;
  }

  async addBook(details: NewBook): Promise<Book> {
    return insert(this.books, Object.assign(new Book(), details));
  }

  async withdraw(book: Book): Promise<void> {
    this.books.splice(this.books.indexOf(book), 1);
  }

  async listMembers(): Promise<Member[]> {
    return this.members;
  }

  async memberWithKey(key: string | undefined): Promise<Member | undefined> {
    return this.members.find((member) => member.apiKey === key);
  }

  async enrol(details: NewMember): Promise<Member> {
    return insert(this.members, Object.assign(new Member(), details));
  }

  async loansOf(member: Member): Promise<Loan[]> {
    return this.loans.filter((loan) => loan.memberId === member.id);
  }

  async lend(book: Book, member: Member): Promise<Loan> {
    if (this.loans.some((loan) => loan.bookId === book.id))
      throw new HttpError(409, 'The book is already on loan');
    const due = new Date(Date.now() + LOAN_PERIOD_MS).toISOString().slice(0, 10);
    const loan = { bookId: book.id, memberId: member.id, due };
    this.loans.push(loan);
    return loan;
  }
}

function insert<Row extends { id: number }>(table: Row[], row: Row): Row {
  row.id = Math.max(0, ...table.map(({ id }) => id)) + 1;
  table.push(row);
  return row;
}

export const library = new Library();
