import type { Schema } from '../../model/swagger';
import { listsMoreFields } from './overlay-keywords';
import type { Violation } from './problem';
import { propertySchemaOf, type SchemaParts } from './schema-parts';
import { childOf, type ValueNode } from './value-node';

/** The fields that no schema of a value lists. It runs after validation, which records the alternatives that matched. */
export function undocumentedFields(node: ValueNode, starts: Schema[], parts: SchemaParts): Violation[] {
  const { value } = node;
  if (typeof value !== 'object' || value === null || starts.length === 0) return [];
  const schemas = appliedSchemas(node, starts, parts);
  const violations = Array.isArray(value)
    ? value.flatMap((element, index) => {
        const elementSchemas = schemas.flatMap((each) => parts.elementOf(each, index) ?? []);
        return undocumentedFields(childOf(node, index, element), elementSchemas, parts);
      })
    : inProperties(node, value, schemas, parts);
  const model = schemas.find((each) => parts.nameOf(each) !== undefined);
  return model ? parts.attributeTo(model, node.path, violations) : violations;
}

function inProperties(node: ValueNode, value: object, schemas: Schema[], parts: SchemaParts): Violation[] {
  const isClosed =
    schemas.some(({ properties }) => properties) &&
    !schemas.some((each) => listsMoreFields(each) || isOpenUnion(node, each, parts));
  return Object.entries(value).flatMap(([key, field]): Violation[] => {
    const child = childOf(node, key, field);
    const rules = schemas.flatMap((each) => propertySchemaOf(each, key) ?? []);
    if (rules.length === 0 && isClosed) {
      const reason = 'is not listed in the document';
      return [{ code: 'undocumented-field', path: child.path, keyword: 'properties', reason }];
    }
    const fieldSchemas = rules.filter((rule) => typeof rule === 'object');
    return undocumentedFields(child, fieldSchemas, parts);
  });
}

/** The given schemas, with all that apply to the value through `$ref`, `allOf` and the alternatives that it matched. */
function appliedSchemas(node: ValueNode, starts: Schema[], parts: SchemaParts): Schema[] {
  const all = new Set(starts);
  for (const schema of all) {
    for (const part of [...parts.conjunctsOf(schema), ...(node.chosen.get(schema) ?? [])]) all.add(part);
  }
  return [...all];
}

/** Whether the value matched no alternative of a union, or matched one that accepts any object. */
function isOpenUnion(node: ValueNode, schema: Schema, parts: SchemaParts): boolean {
  const chosen = node.chosen.get(schema);
  if (!chosen) return false;
  if (chosen.length === 0) return true;
  const listsNothing = (branch: Schema): boolean =>
    !appliedSchemas(node, [branch], parts).some(({ properties, required }) => properties ?? required);
  return !schema.properties && chosen.some(listsNothing);
}
