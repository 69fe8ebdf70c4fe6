import { ApiModelProperty, omit, partial } from 'apidocket';
import { Type } from 'class-transformer';
import { IsEnum, IsInt, IsObject, IsOptional, Length, Min, ValidateNested } from 'class-validator';
import { IsTranslatedText } from './translated-text';

/** The shelf that a book stands on */
export enum Genre {
  Fiction = 'fiction',
  Science = 'science',
  History = 'history',
}

export class Author {
  @Length(1, 80)
  name!: string;

  @IsOptional()
  @IsInt()
  born?: number;
}

/** A book in the catalogue */
export class Book {
  @ApiModelProperty({ type: 'int' })
  id!: number;

  @IsTranslatedText()
  title!: Record<string, string>;

  @IsObject()
  @ValidateNested()
  @Type(() => Author)
  author!: Author;

  @IsOptional()
  @ValidateNested()
  @Type(() => Author)
  translator?: Author | null;

  @IsEnum(Genre)
  genre!: Genre;

  /** Anything else worth knowing */
  @IsOptional()
  @IsObject()
  attributes?: Record<string, unknown>;
}

export class NewBook extends omit(Book, ['id']) {}

export class BookChanges extends partial(NewBook) {}

export class BookSearch {
  @IsOptional()
  @IsEnum(Genre)
  genre?: Genre;

  /** @default 1 */
  @IsInt()
  @Min(1)
  page: number = 1;
}
