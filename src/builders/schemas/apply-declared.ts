import { isOpen, itemsOf, kindOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';

/**
 * Merges a declared schema over an inferred one. If the declaration sets another type, the inferred rules no longer
 * apply and are dropped.
 */
export function applyDeclared(inferred: Schema, declared: Schema, setsType: boolean): Schema {
  if (setsType && !isSameKind(inferred, declared)) {
    return inferred['x-nullable'] && !isOpen(declared) ? { 'x-nullable': true, ...declared } : declared;
  }
  const schema = { ...inferred, ...declared };
  // A Date that is declared as 'string' loses the format date-time. A validator's format stays.
  if (setsType && !declared.format && inferred.format === 'date-time') delete schema.format;
  if (declared.minimum !== undefined && !declared.exclusiveMinimum) delete schema.exclusiveMinimum;
  if (declared.maximum !== undefined && !declared.exclusiveMaximum) delete schema.exclusiveMaximum;
  const [inferredItems, declaredItems] = [itemsOf(inferred), itemsOf(declared)];
  if (inferredItems && declaredItems)
    schema.items = applyDeclared(inferredItems, declaredItems, setsType && 'items' in declared);
  return schema;
}

function isSameKind(a: Schema, b: Schema): boolean {
  return a.type !== undefined && kindOf(a.type) === kindOf(b.type);
}
