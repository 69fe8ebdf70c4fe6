import { compact, copyJson, isExtension, setOwn } from '../support/json';
import { OVERLAY } from './overlay';
import type { ContentOf } from './schema-content';
import { itemsOf, VALUE_KEYWORDS } from './schema-kinds';
import type { Items, Schema, SimpleParameter } from './swagger';

/** A parameter or header without its name and location. Its type is missing when nothing gave one. */
export type SimpleValue = Partial<Omit<SimpleParameter, 'name' | 'in'>>;

const KEPT = new Set(['description', 'default', ...VALUE_KEYWORDS]);

/** A schema in the form that fits outside a body, with references inlined; undefined if it holds an object. */
export function toSimpleValue(schema: Schema, contentOf: ContentOf): SimpleValue | undefined {
  return simplify(schema, contentOf, []);
}

function simplify(
  schema: Schema,
  contentOf: ContentOf,
  enclosing: readonly string[],
): SimpleValue | undefined {
  const content = contentOf(schema);
  const { type, $ref = schema.$ref, 'x-oneOf': union } = content;
  if (type === 'object' || content.properties || content.additionalProperties) return undefined;
  if ($ref !== undefined && enclosing.includes($ref)) return undefined;

  const value: Record<string, unknown> = typeof type === 'string' && type !== 'null' ? { type } : {};
  for (const key of Object.keys(content)) {
    const field = content[key as keyof Schema];
    // Outside a body there is no null, and no union: every value is text.
    if (field === null || key === 'x-nullable' || key === 'x-oneOf' || key === OVERLAY) continue;
    if (key === 'example') value['x-example'] = copyJson(field);
    else if (KEPT.has(key) || isExtension(key)) setOwn(value, key, copyJson(field));
  }
  if (content.enum && !value.type) value.enum = [...new Set(content.enum.map(String))];
  if (!union && !itemsOf(content)) return value;
  return withParts(value, content, contentOf, $ref === undefined ? enclosing : [...enclosing, $ref]);
}

/** Adds the type of a union's alternatives, and an array's items. */
function withParts(
  value: Record<string, unknown>,
  content: Readonly<Schema>,
  contentOf: ContentOf,
  enclosing: readonly string[],
): SimpleValue | undefined {
  const alternatives = content['x-oneOf']?.map((each) => simplify(each, contentOf, enclosing));
  if (alternatives) {
    if (alternatives.includes(undefined)) return undefined;
    const types = new Set(alternatives.map((alternative) => alternative?.type));
    value.type ??= (types.size === 1 && !types.has('array') && [...types][0]) || 'string';
  }

  const items = itemsOf(content);
  if (!items) return value;
  const element = simplify(items, contentOf, enclosing);
  if (!element) return undefined;
  // The official schema has no array of files.
  if (element.type === 'file')
    return compact<SimpleValue>({ type: 'file', description: content.description, 'x-multiple': true });
  const { description, ...rules } = element;
  return compact({ description, ...value, items: { type: 'string', ...rules } as Items });
}
