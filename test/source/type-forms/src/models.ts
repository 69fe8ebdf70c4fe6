import { ApiIgnore, ApiModelProperty, omit, partial } from 'apidocket';
import { Exclude, Expose, Type } from 'class-transformer';
import { IsEmail, IsEnum, IsOptional, IsString, MinLength, ValidateNested } from 'class-validator';
import { Size } from './types';

export class Address {
  @MinLength(2) city = 'Oslo';
}

/** Someone who buys. */
export class User {
  id = 1;
  /** Where to write. */
  @IsEmail() email: string = 'ann@example.com';
  @IsString() @Exclude({ toPlainOnly: true }) password: string = 'secret';
  @IsOptional() @Expose({ name: 'nick_name' }) nickName?: string = 'ann';
  @IsOptional() @ValidateNested() @Type(() => Address) homes: Address[] | null = [new Address()];
  @IsOptional() @Type(() => Date) deletedAt: Date | null = null;
  @IsEnum(Size) size: Size = Size.Small;
  /** From the comment. */
  @ApiModelProperty({ type: 'int', description: 'From the decorator' }) age: number = 30;
  @ApiIgnore() ignored?: string;
  private visits = 2;
  #token = 'hidden';
  shout = () => this.#token.length + this.visits;

  get initial(): string {
    return this.email[0];
  }
}

export class Admin extends User {
  level = 3;
}

export class Signup extends omit(User, ['id', 'age', 'homes', 'deletedAt']) {}
export class Changes extends partial(Address) {}

export class Box<Content> {
  @Exclude() secret = 'x';
  constructor(public content: Content) {}
}

export class Money {
  cents = 150;
  toJSON(): string {
    return '1.50';
  }
}
