import { ApiJsonObject } from 'apidocket';
import {
  Authorized,
  BodyParam,
  CurrentUser,
  Delete,
  Get,
  HttpCode,
  JsonController,
  OnUndefined,
  Params,
  Post,
} from 'routing-controllers';
import { library } from '../library';
import { IdParams } from '../models/id';
import type { Loan } from '../models/loan';
import { Member } from '../models/member';
import { RateLimit } from '../rate-limit';

/** The loans of the member who is signed in */
@JsonController('/loans')
@Authorized()
export class LoanController {
  /** List my loans */
  @Get()
  listLoans(@CurrentUser() member: Member): Loan[] {
    return library.listLoans(member);
  }

  /** Borrow a book */
  @Post()
  @HttpCode(201)
  @RateLimit(60)
  @ApiJsonObject({ name: 'NewLoan', properties: { bookId: { type: 'int', required: true, example: 1 } } })
  borrowBook(@CurrentUser() member: Member, @BodyParam('bookId', { required: true }) bookId: number): Loan {
    return library.borrowBook(member, bookId);
  }

  /** Return a book */
  @Delete('/:id')
  @OnUndefined(204)
  returnBook(@CurrentUser() member: Member, @Params() { id }: IdParams): void {
    library.returnBook(member, id);
  }
}
