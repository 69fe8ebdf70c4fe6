import { randomUUID } from 'node:crypto';
import { ApiError } from './errors';
import { Genre, type Book, type BookChanges, type BookSearch, type NewBook } from './models/book';
import type { Loan } from './models/loan';
import type { Enrolment, Member, NewMember } from './models/member';
import type { Page } from './models/page';

const LOAN_PERIOD_MS = 21 * 24 * 60 * 60 * 1000;

/** The service behind the controllers. Its data lives in memory, and starts afresh with the process. */
class Library {
  private books: Book[] = [
    { id: 1, title: 'Frankenstein', author: { name: 'Mary Shelley', born: 1797 }, genre: Genre.Fiction },
    { id: 2, title: 'On the Origin of Species', author: { name: 'Charles Darwin' }, genre: Genre.Science },
  ];
  private loans: Loan[] = [];
  private readonly membersByKey = new Map<string, Member>([
    ['member-key', { id: 1, login: 'reader', role: 'member' }],
    ['librarian-key', { id: 2, login: 'desk', role: 'librarian' }],
  ]);
  /** The counters only go up, so the id of a deleted record is never used again. */
  private readonly lastId = { book: 2, loan: 0, member: 2 };

  listBooks({ genre, page, pageSize }: BookSearch): Page<Book> {
    const books = this.books.filter((book) => !genre || book.genre === genre);
    return { items: books.slice((page - 1) * pageSize, page * pageSize), total: books.length };
  }

  /** Has no precise type, like the result of a raw SQL query. The controller describes it. */
  countBooks(): object {
    const byGenre: Record<string, number> = {};
    for (const { genre } of this.books) byGenre[genre] = (byGenre[genre] ?? 0) + 1;
    return { total: this.books.length, byGenre };
  }

  getBook(id: number): Book {
    const book = this.books.find((each) => each.id === id);
    if (!book) throw new ApiError(404, 'BOOK_NOT_FOUND', 'There is no such book');
    return book;
  }

  addBook(details: NewBook): Book {
    const book = { id: ++this.lastId.book, ...details };
    this.books.push(book);
    return book;
  }

  updateBook(id: number, changes: BookChanges): Book {
    return Object.assign(this.getBook(id), changes);
  }

  withdrawBook(id: number): void {
    const book = this.getAvailableBook(id);
    this.books = this.books.filter((each) => each !== book);
  }

  listLoans(member: Member): Loan[] {
    return this.loans.filter((loan) => loan.memberId === member.id);
  }

  borrowBook(member: Member, bookId: number): Loan {
    const book = this.getAvailableBook(bookId);
    const due = new Date(Date.now() + LOAN_PERIOD_MS).toISOString().slice(0, 10);
    const loan = { id: ++this.lastId.loan, bookId: book.id, memberId: member.id, due };
    this.loans.push(loan);
    return loan;
  }

  returnBook(member: Member, loanId: number): void {
    const loan = this.listLoans(member).find((each) => each.id === loanId);
    if (!loan) throw new ApiError(404, 'LOAN_NOT_FOUND', 'You have no such loan');
    this.loans = this.loans.filter((each) => each !== loan);
  }

  listMembers(): Member[] {
    return [...this.membersByKey.values()];
  }

  memberWithKey(apiKey: string): Member | undefined {
    return this.membersByKey.get(apiKey);
  }

  enrolMember(details: NewMember): Enrolment {
    if (this.listMembers().some(({ login }) => login === details.login)) {
      throw new ApiError(409, 'LOGIN_TAKEN', 'Another member has this login');
    }
    const member = { id: ++this.lastId.member, ...details };
    const apiKey = randomUUID();
    this.membersByKey.set(apiKey, member);
    return { member, apiKey };
  }

  private getAvailableBook(id: number): Book {
    const book = this.getBook(id);
    if (this.loans.some((loan) => loan.bookId === id)) {
      throw new ApiError(409, 'BOOK_ON_LOAN', 'The book is on loan');
    }
    return book;
  }
}

export const library = new Library();
