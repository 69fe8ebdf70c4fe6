import { Api, ApiJsonObject } from 'apidocket';
import { Authorized, BodyParam, CurrentUser, Get, HttpCode, JsonController, Post } from 'routing-controllers';
import { library, type Loan } from '../library';
import { Fields } from '../models/fields';
import { Member } from '../models/member';
import { RateLimit } from '../rate-limit';

/** For any member who has signed in */
@JsonController('/loans')
@Authorized()
@Api({ tags: ['Loans'] })
export class LoanController {
  /** List my loans */
  @Get()
  async list(@CurrentUser() member: Member): Promise<Omit<Loan, 'memberId'>[]> {
    const loans = await library.loansOf(member);
    return loans.map(({ bookId, due }) => ({ bookId, due }));
  }

  /** Borrow a book */
  @Post()
  @HttpCode(201)
  @RateLimit(30)
  @ApiJsonObject({ name: 'Borrowing', properties: [Fields.BOOK_ID], result: { properties: [Fields.DUE] } })
  async borrow(
    @CurrentUser() member: Member,
    @BodyParam('bookId', { required: true }) bookId: number,
  ): Promise<object> {
    const loan = await library.lend(await library.findBook(bookId), member);
    return { due: loan.due };
  }
}
