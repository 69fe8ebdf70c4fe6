import { isScalar, itemsOf } from '../../../model/schema-kinds';
import { toSimpleValue } from '../../../model/simple-values';
import type { Schema } from '../../../model/swagger';
import { compact, isObject } from '../../../support/json';
import type { OperationContext } from '../../core/plugins';
import { admitsText } from '../../schemas/values';
import { isInPath } from './bound-params';
import { placeParameter, type Placement } from './place-parameter';

/** Express reads brackets to this depth. */
const MAX_BRACKET_DEPTH = 5;

/** Adds a parameter whose value may be an object, which is then sent as text. */
export function placeAsText(
  context: OperationContext,
  placement: Placement,
  schema: Schema,
  isJson: boolean,
): void {
  const content = context.contentOf(schema);
  // A list that the server parses is sent as JSON. A list of strings in a query is not, and gets a warning elsewhere.
  const items = itemsOf(content);
  const repeats =
    placement.in === 'formData' ||
    (placement.in === 'query' && items && admitsText(items, context.contentOf));
  const isJsonList = isJson && items !== undefined && !repeats;
  if (!isJsonList && (isScalar(content) || toSimpleValue(schema, context.contentOf)))
    return placeParameter(context, placement, schema);
  const keys = Object.keys(content.properties ?? {}).map((key) => `\`${key}\``);
  const note =
    isJson &&
    `A JSON ${items ? 'array' : 'object'} as text${keys.length > 0 ? `, with ${keys.join(', ')}` : ''}.`;
  const description = [schema.description, note].filter(Boolean).join('\n\n') || undefined;
  const text: Schema = items && !isJson ? { type: 'array', items: { type: 'string' } } : { type: 'string' };
  placeParameter(
    context,
    { ...placement, json: isJson ? schema : undefined },
    compact({ ...text, description }),
  );
}

/**
 * Adds each property of an object schema as a parameter, and returns how many it has. `isParsed` selects the
 * properties that the server parses as JSON. In a query or form, the others are written with brackets.
 */
export function spread(
  context: OperationContext,
  schema: Schema,
  location: Placement['in'],
  isParsed: (name: string) => boolean,
): number {
  const { properties = {}, required = [] } = context.contentOf(schema);
  const takesBrackets = location === 'query' || location === 'formData';
  for (const [name, property] of Object.entries(properties)) {
    if (location === 'path' && !isInPath(context, name)) continue;
    const placement = { name, in: location, required: required.includes(name) };
    if (takesBrackets && !isParsed(name)) placeInBrackets(context, placement, property, []);
    else placeAsText(context, placement, property, isParsed(name));
  }
  return Object.keys(properties).length;
}

/** Adds one parameter per field, such as `rules[0][field]`, as no OpenAPI style covers a list of objects. */
function placeInBrackets(
  context: OperationContext,
  placement: Placement,
  schema: Schema,
  enclosing: (string | undefined)[],
): void {
  if (toSimpleValue(schema, context.contentOf)) return placeParameter(context, placement, schema);
  if (enclosing.length >= MAX_BRACKET_DEPTH || (schema.$ref !== undefined && enclosing.includes(schema.$ref)))
    return;
  const content = context.contentOf(schema);
  const place = (key: string, part: Schema, isRequired: boolean, note?: string): void => {
    const description =
      [part.description ?? schema.description, note].filter(Boolean).join('\n\n') || undefined;
    const inner = {
      ...placement,
      name: `${placement.name}[${key}]`,
      required: placement.required && isRequired,
    };
    placeInBrackets(context, inner, compact({ ...part, description }), [...enclosing, schema.$ref]);
  };
  const items = itemsOf(content);
  if (items) return place('0', items, true, 'For more elements, repeat it with `[1]`, `[2]` and so on.');
  if (content['x-oneOf']) {
    for (const each of content['x-oneOf'])
      placeInBrackets(context, { ...placement, required: false }, each, [...enclosing, schema.$ref]);
    return;
  }
  for (const [key, part] of Object.entries(content.properties ?? {}))
    place(key, part, content.required?.includes(key) ?? false);
  const values = isObject(content.additionalProperties) ? content.additionalProperties : {};
  if (!content.properties) place('key', values, true, 'Any name can stand in place of `key`.');
}
