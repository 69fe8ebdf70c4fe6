import { Api, ApiJsonObject, ApiOperation, ApiResponseArray } from 'apidocket';
import {
  Authorized,
  BodyParam,
  CurrentUser,
  Get,
  HttpCode,
  HttpError,
  JsonController,
  Post,
} from 'routing-controllers';
import { Fails } from '../errors';
import { Fields } from '../models/fields';
import { Member } from '../models/member';
import { RateLimit } from '../rate-limit';
import { findBook, store } from '../store';

const LOAN_PERIOD_MS = 21 * 24 * 60 * 60 * 1000;

@JsonController('/loans')
@Authorized()
@Api({ tags: ['Loans'], description: 'For any member who has signed in' })
export class LoanController {
  @Get()
  @ApiOperation({ summary: 'List my loans' })
  @ApiResponseArray({ items: { properties: [Fields.BOOK_ID, Fields.DUE] } })
  list(@CurrentUser() member: Member): object[] {
    const own = store.loans.filter((loan) => loan.memberId === member.id);
    return own.map(({ bookId, due }) => ({ bookId, due }));
  }

  @Post()
  @HttpCode(201)
  @RateLimit(30)
  @ApiOperation({ summary: 'Borrow a book' })
  @ApiJsonObject({ name: 'Borrowing', properties: [Fields.BOOK_ID], result: { properties: [Fields.DUE] } })
  @Fails(404, 'There is no such book')
  @Fails(409, 'The book is already on loan')
  borrow(@CurrentUser() member: Member, @BodyParam('bookId', { required: true }) bookId: number): object {
    const { id } = findBook(bookId);
    if (store.loans.some((loan) => loan.bookId === id)) throw new HttpError(409, `Book ${id} is on loan`);
    const due = new Date(Date.now() + LOAN_PERIOD_MS).toISOString().slice(0, 10);
    store.loans.push({ bookId: id, memberId: member.id, due });
    return { due };
  }
}
