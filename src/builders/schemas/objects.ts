import type {
  ApiResponseProperty,
  Properties,
  Property,
  PropertyOptions,
} from '../../decorators/type-language';
import type { Schema } from '../../model/swagger';
import { isPlainObject, setOwn } from '../../support/json';
import { show, suggest } from '../../support/wording';
import { givesType } from './property-options';
import type { Scope } from './scope';
import { schemaOf } from './type-schema';

/** The schema of an object with these properties. */
export function objectSchema(properties: Properties, scope: Scope): Schema {
  const schemas: Record<string, Schema> = {};
  const required: string[] = [];
  for (const [name, property] of namedProperties(properties, scope)) {
    if (Object.hasOwn(schemas, name))
      scope.fail('conflict', `The property '${name}' is listed twice. Keep one.`);
    setOwn(schemas, name, schemaOf(property, scope.into(name)));
    if (isPlainObject(property) && property.required === true) required.push(name);
  }
  return required.length > 0
    ? { type: 'object', properties: schemas, required }
    : { type: 'object', properties: schemas };
}

function namedProperties(properties: Properties, scope: Scope): [string, Property][] {
  if (isPlainObject(properties)) return Object.entries(properties as Record<string, Property>);
  if (Array.isArray(properties)) return properties.flatMap((entry) => listEntry(entry, scope));
  scope.fail('invalid-option', `The properties must be a record or a list, not ${show(properties)}.`);
  return [];
}

function listEntry(entry: ApiResponseProperty | string, scope: Scope): [string, Property][] {
  const { dictionary } = scope.build;
  if (typeof entry === 'string') {
    const known = dictionary.get(entry);
    if (known) return [[entry, known]];
    const hint =
      dictionary.size > 0 ? suggest(entry, dictionary.keys()) : 'Pass its class as the dictionary option.';
    scope.fail('unknown-dictionary-key', `'${entry}' is not in the dictionary. ${hint}`);
    return [];
  }
  if (!isPlainObject(entry) || typeof entry.name !== 'string') {
    scope.fail(
      'invalid-option',
      `A list entry is a dictionary key or options with a name, not ${show(entry)}.`,
    );
    return [];
  }
  const { name, ...own } = entry;
  const { type, properties, ...shared }: PropertyOptions = dictionary.get(name) ?? {};
  const inherited = givesType(own) ? {} : properties ? { properties } : type ? { type } : {};
  return [[name, { ...inherited, ...shared, ...own }]];
}
