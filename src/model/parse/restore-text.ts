import { valueAt } from '../../support/pointer';
import type { SwaggerDocument } from '../swagger';
import { visit, type Place, type Visitor } from '../visit';

/** JSON has no unquoted text, so there a number is meant as one, except where it is plainly a version. */
const VERSION_FIELDS = { document: ['swagger'], info: ['version'] };

const TEXT_FIELDS = {
  document: ['swagger', 'host'],
  info: ['title', 'version', 'description', 'termsOfService'],
  contact: ['name'],
  license: ['name'],
  operation: ['summary', 'description', 'operationId', 'tags'],
  parameter: ['name', 'description', 'pattern'],
  header: ['description', 'pattern'],
  response: ['description'],
  schema: ['title', 'description', 'pattern', 'required'],
  tag: ['name', 'description'],
};

/** Where the specification wants text and YAML saw a number or boolean, puts back what was typed. */
export function restoreText(document: SwaggerDocument, asTyped: () => unknown, isJson: boolean): void {
  let typed: unknown;
  const restore = (holder: object, key: string | number, keys: () => (string | number)[]): void => {
    const fields = holder as Record<string, unknown>;
    const value = fields[key];
    if (Array.isArray(value)) {
      value.forEach((_, index) => restore(value, index, () => [...keys(), key]));
    } else if (typeof value === 'number' || (typeof value === 'boolean' && key !== 'required')) {
      fields[key] = valueAt((typed ??= asTyped()), [...keys(), key]);
    }
  };
  const visitor = Object.entries(isJson ? VERSION_FIELDS : TEXT_FIELDS).map(([kind, fields]) => [
    kind,
    (node: object, place: Place): void => fields.forEach((field) => restore(node, field, () => place.keys)),
  ]);
  visit(document, Object.fromEntries(visitor) as Visitor);
}
