import { omit } from 'apidocket';
import { IsIn, IsInt, Matches } from 'class-validator';

export class Member {
  /** @example 3 */
  @IsInt()
  id!: number;

  /** @example bookworm */
  @Matches(/^[a-z0-9]{3,20}$/)
  login!: string;

  @IsIn(['member', 'librarian'])
  role!: 'member' | 'librarian';
}

export class NewMember extends omit(Member, ['id']) {}

export interface Enrolment {
  member: Member;
  /**
   * The new member's bearer token. It is sent only this once.
   * @example 7c9e6679-7425-40de-944b-e07fc1f90ae7
   */
  apiKey: string;
}
