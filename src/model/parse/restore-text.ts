import { mapValues } from '../../support/json';
import { valueAt } from '../../support/pointer';
import { visitAnyVersion, type Place } from '../visit';
import type { FileData } from './read-yaml';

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
  document3: ['openapi'],
  pathItem3: ['summary', 'description'],
  operation3: ['summary', 'description', 'operationId', 'tags'],
  parameter3: ['name', 'description'],
  header3: ['description'],
  requestBody3: ['description'],
  response3: ['description'],
  example3: ['summary', 'description'],
  keywords3: ['title', 'description', 'pattern', 'required'],
};

/** Where the specification wants text and the file has a number or boolean, puts back what was typed. */
export function restoreText(
  document: Record<string, unknown>,
  { sourceTextAt }: FileData,
  isJson: boolean,
): void {
  const restore = (holder: unknown, key: string | number, keys: () => (string | number)[]): void => {
    const value = valueAt(holder, [key]);
    if (Array.isArray(value)) {
      value.forEach((_, index) => restore(value, index, () => [...keys(), key]));
    } else if (typeof value === 'number' || (typeof value === 'boolean' && key !== 'required')) {
      Object.assign(holder as object, { [key]: sourceTextAt([...keys(), key]) });
    }
  };
  if (isJson) {
    // JSON has no unquoted text, so there a number is meant as one, except where it is plainly a version.
    for (const key of ['swagger', 'openapi']) restore(document, key, () => []);
    return restore(document.info, 'version', () => ['info']);
  }
  const visitor = mapValues(TEXT_FIELDS, (fields) => (node: object, place: Place) => {
    for (const field of fields) restore(node, field, () => place.keys);
  });
  visitAnyVersion(document, visitor);
}
