import type { Orm } from './orm';

/** Mongoose's documents, which are Typegoose's too. Their paths come from the source. */
export const mongoose: Orm = {
  remedy: 'Add .lean() to the query, or return its toObject()',
};
