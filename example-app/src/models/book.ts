import { ApiModel, ApiModelProperty, enumOf, mapOf, omit, partial } from 'apidocket';
import { Type } from 'class-transformer';
import { IsEnum, IsInt, IsObject, IsOptional, Length, ValidateNested } from 'class-validator';
import { IsTranslatedText } from './translated-text';

export enum Genre {
  Fiction = 'fiction',
  Science = 'science',
  History = 'history',
}

export const GenreType = enumOf(Genre, { name: 'Genre', description: 'The shelf that a book stands on' });

export class Author {
  @Length(1, 80)
  name!: string;

  @IsOptional()
  @IsInt()
  born?: number;
}

@ApiModel({ description: 'A book in the catalogue' })
export class Book {
  @ApiModelProperty({ type: 'int', required: true })
  id!: number;

  @IsTranslatedText()
  title!: Record<string, string>;

  @IsObject()
  @ValidateNested()
  @Type(() => Author)
  author!: Author;

  @IsEnum(Genre)
  @ApiModelProperty({ type: GenreType })
  genre!: Genre;

  @IsOptional()
  @IsObject()
  @ApiModelProperty({ type: mapOf('any'), description: 'Anything else worth knowing' })
  attributes?: Record<string, unknown>;
}

export class NewBook extends omit(Book, ['id']) {}

export class BookChanges extends partial(NewBook) {}
