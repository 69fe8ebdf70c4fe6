import { Authorized, Body, Get, HttpCode, JsonController, Post } from 'routing-controllers';
import { library } from '../library';
import { NewMember, type Enrolment, type Member } from '../models/member';

/** The people who may borrow books. Only librarians manage them. */
@JsonController('/members')
@Authorized('librarian')
export class MemberController {
  /** List the members */
  @Get()
  listMembers(): Member[] {
    return library.listMembers();
  }

  /** Enrol a member */
  @Post()
  @HttpCode(201)
  enrolMember(@Body() details: NewMember): Enrolment {
    return library.enrolMember(details);
  }
}
