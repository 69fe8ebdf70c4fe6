import { Api } from 'apidocket';
import { Authorized, Body, Get, HttpCode, JsonController, Post } from 'routing-controllers';
import { library } from '../library';
import { Member, NewMember } from '../models/member';

/** For librarians */
@JsonController('/members')
@Authorized('librarian')
@Api({ tags: ['Members'] })
export class MemberController {
  /** List the members */
  @Get()
  async list(): Promise<Member[]> {
    return library.listMembers();
  }

  /** Enrol a member */
  @Post()
  @HttpCode(201)
  async enrol(@Body() details: NewMember): Promise<Member> {
    return library.enrol(details);
  }
}
