/** A book that a member has borrowed */
export interface Loan {
  /** @integer @example 1 */
  id: number;
  /** @integer @example 1 */
  bookId: number;
  /** @integer @example 1 */
  memberId: number;
  /**
   * The day the book is due back
   * @format date
   * @example 2026-05-22
   */
  due: string;
}
