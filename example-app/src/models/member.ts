import { ApiModelProperty, omit } from 'apidocket';
import { Exclude } from 'class-transformer';
import { IsIn, Matches, MinLength } from 'class-validator';

export class Member {
  @ApiModelProperty({ type: 'int' })
  id!: number;

  @Matches(/^[a-z]{3,20}$/)
  login!: string;

  @IsIn(['member', 'librarian'])
  role!: string;

  /** Accepted, and never sent back */
  @MinLength(8)
  @Exclude({ toPlainOnly: true })
  apiKey!: string;
}

export class NewMember extends omit(Member, ['id']) {}
