export interface Page<Item> {
  items: Item[];
  /** How many there are on all pages */
  total: number;
}
