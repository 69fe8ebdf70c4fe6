import type { Schema } from './swagger';

/** A type, with integers counted as numbers: the same keywords apply to both. */
export function kindOf(type: unknown): unknown {
  return type === 'integer' ? 'number' : type;
}

/** Whether a body of this schema is raw bytes. */
export function isBinary({ type, format }: Schema): boolean {
  return type === 'file' || format === 'binary';
}
