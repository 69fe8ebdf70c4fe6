import { isOpen, itemsOf, kindOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';

/**
 * What was declared, laid over what was inferred. Where the declaration `setsType` and that is
 * another type, the inferred rules were about something else and are dropped.
 */
export function applyDeclared(inferred: Schema, declared: Schema, setsType: boolean): Schema {
  if (setsType && !isSameKind(inferred, declared)) {
    return inferred['x-nullable'] && !isOpen(declared) ? { 'x-nullable': true, ...declared } : declared;
  }
  const schema = { ...inferred, ...declared };
  // A Date declared as 'string' is no longer promised to be a date-time; a validator's format stays.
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
