export interface Page<Item> {
  items: Item[];
  /**
   * How many items there are on all pages
   * @integer
   * @example 2
   */
  total: number;
}
