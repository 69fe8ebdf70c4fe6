import { Api, ApiOperation, ApiResponse } from 'apidocket';
import { Authorized, Body, Get, HttpCode, JsonController, Post } from 'routing-controllers';
import { Member, NewMember } from '../models/member';
import { nextId, store } from '../store';

@JsonController('/members')
@Authorized('librarian')
@Api({ tags: ['Members'], description: 'For librarians' })
export class MemberController {
  @Get()
  @ApiOperation({ summary: 'List the members' })
  @ApiResponse({ type: [Member] })
  list(): Member[] {
    return store.members;
  }

  @Post()
  @HttpCode(201)
  @ApiOperation({ summary: 'Enrol a member' })
  enrol(@Body() details: NewMember): Member {
    const member = Object.assign(new Member(), details, { id: nextId(store.members) });
    store.members.push(member);
    return member;
  }
}
