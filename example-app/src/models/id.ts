import { IsInt } from 'class-validator';

/** The path parameters of a route such as `/books/:id`. A bare `@Param('id')` would also accept 1.5. */
export class IdParams {
  /** @example 1 */
  @IsInt()
  id!: number;
}
