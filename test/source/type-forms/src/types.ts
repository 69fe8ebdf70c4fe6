import { z } from 'zod';

/** Läuft über «Ünïcödé» 😀, with 'quotes', a \ and ${nothing}. */
export interface Product extends Stored {
  /**
   * What it is called.
   * @example Lamp
   */
  name: string;
  /** @default 1 */
  count?: number;
  /** @deprecated */
  note: string | null;
  state: State;
  size?: Size;
  parts: Product[];
}

interface Stored {
  id: number & { readonly brand?: 'id' };
}

/** How far along it is. */
export type State = 'sold' | 'new';

export enum Size {
  Small = 'S',
  Large = 'L',
}

export interface Page<Item> {
  items: Item[];
  total: number;
}

export type Shape = Circle | Square;
type Circle = { kind: 'circle'; radius: number };
type Square = { kind: 'square'; side: number };

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type Summary = Pick<Product, 'name' | 'id'>;
export type Flags<Subject> = {
  [Key in keyof Subject as `has${Capitalize<Key & string>}`]: Subject[Key] extends string ? string : boolean;
};

export const reviewSchema = z.object({ stars: z.number(), text: z.string().optional() });
export type Review = z.infer<typeof reviewSchema>;

export interface Nest<Value> {
  value?: Value;
  deeper?: Nest<Value[]>;
  other?: Nest<{ inner: Value }>;
}
