import { isDeepStrictEqual } from 'node:util';
import { getOwn } from '../support/json';
import type { ContentOf } from './schema-content';
import { kindOf } from './schema-kinds';
import type { Schema } from './swagger';

/** How deep to look for a property that distinguishes two objects: in the object, or one level down. */
const DEPTH = 2;

/** Whether no value can match two of these schemas. It is false when that cannot be proved. */
export function areExclusive(schemas: readonly Schema[], contentOf: ContentOf): boolean {
  const contents = schemas.map(contentOf);
  return contents.every((one, index) =>
    contents.slice(0, index).every((other) => excludeEachOther(one, other, contentOf, DEPTH)),
  );
}

function excludeEachOther(a: Schema, b: Schema, contentOf: ContentOf, depth: number): boolean {
  if ([a, b].every((schema) => schema['x-nullable'] || schema.type === 'null')) return false;
  const union = [a, b].find((schema) => !schema.type && Array.isArray(schema['x-oneOf']));
  if (union) {
    const other = union === a ? b : a;
    return (
      depth > 0 &&
      (union['x-oneOf'] ?? []).every((each) => excludeEachOther(contentOf(each), other, contentOf, depth - 1))
    );
  }
  if (a.enum && b.enum)
    return !a.enum.some((value) => b.enum?.some((other) => isDeepStrictEqual(value, other)));
  if (typeof a.type !== 'string' || typeof b.type !== 'string') return false;
  const kindIn = ({ type }: Schema): unknown => (type === 'file' ? 'string' : kindOf(type));
  if (kindIn(a) !== kindIn(b)) return true;
  return (
    a.type === 'object' && depth > 0 && (hasTag(a, b, contentOf, depth) || hasTag(b, a, contentOf, depth))
  );
}

/** Whether one object requires a property that the other rejects. */
function hasTag(one: Schema, other: Schema, contentOf: ContentOf, depth: number): boolean {
  return (one.required ?? []).some((key) => {
    const [own, theirs] = [getOwn(one.properties, key), getOwn(other.properties, key)];
    if (!theirs) return other.additionalProperties === false;
    return own !== undefined && excludeEachOther(contentOf(own), contentOf(theirs), contentOf, depth - 1);
  });
}
