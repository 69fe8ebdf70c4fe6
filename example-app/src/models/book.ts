import { omit, partial } from 'apidocket';
import { Type } from 'class-transformer';
import { IsEnum, IsInt, IsObject, IsOptional, Length, Max, Min, ValidateNested } from 'class-validator';

export enum Genre {
  Fiction = 'fiction',
  Science = 'science',
  History = 'history',
}

export class Author {
  /** @example Mary Shelley */
  @Length(1, 80)
  name!: string;

  /**
   * The year of birth
   * @example 1797
   */
  @IsOptional()
  @IsInt()
  born?: number;
}

/** A book in the catalogue */
export class Book {
  /** @example 1 */
  @IsInt()
  id!: number;

  /** @example Frankenstein */
  @Length(1, 200)
  title!: string;

  @IsObject()
  @ValidateNested()
  @Type(() => Author)
  author!: Author;

  @IsEnum(Genre)
  genre!: Genre;
}

export class NewBook extends omit(Book, ['id']) {}

export class BookChanges extends partial(NewBook) {}

export class BookSearch {
  @IsOptional()
  @IsEnum(Genre)
  genre?: Genre;

  @IsInt()
  @Min(1)
  page: number = 1;

  @IsInt()
  @Min(1)
  @Max(100)
  pageSize: number = 20;
}
