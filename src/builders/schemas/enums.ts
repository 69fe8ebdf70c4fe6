import { TypeHelper, type EnumOptions, type EnumSource } from '../../decorators/type-language';
import type { Schema, SchemaType } from '../../model/swagger';
import { compact, isPlainObject } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { show } from '../../support/wording';
import type { Naming, Scope } from './scope';

/** Member names and values, without the reverse mapping that a numeric enum also holds. */
export function enumEntries(source: object): [string, unknown][] {
  const members = new Map<string, unknown>(Object.entries(source));
  const isReverse = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof members.get(value) === 'number' && `${members.get(value)}` === key;
  return [...members].filter(([key, value]) => !isReverse(key, value));
}

/** Whether a value can be a member of an enum. */
export function isEnumValue(value: unknown): boolean {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** The schema that admits just these values. */
export function valuesSchema(values: readonly unknown[]): Schema {
  const distinct = [...new Set(values)].filter((value) => value !== null);
  const kinds = new Set(distinct.map((value) => typeof value as SchemaType));
  const schema: Schema = {};
  if (kinds.size === 1) schema.type = distinct.every(Number.isInteger) ? 'integer' : [...kinds][0];
  schema.enum = distinct.length > 0 ? distinct : [null];
  if (values.includes(null)) schema['x-nullable'] = true;
  return schema;
}

/** The schema of a user's enum; with `withNames`, its member names too. */
export function enumSchema(source: EnumSource | TypeHelper, scope: Scope, withNames = false): Schema {
  if (source instanceof TypeHelper && source.form.kind === 'enumOf')
    return enumSchema(source.form.source, scope);
  const isList = Array.isArray(source);
  if (!isList && !isPlainObject(source)) {
    const message = `${show(source)} is not an enum or a list of values. If a circular import is the cause, write () => enumOf(…).`;
    return scope.fail('invalid-enum', message);
  }
  const entries = isList ? Object.entries(source) : enumEntries(source);
  const odd = entries.find(([, value]) => !isEnumValue(value));
  if (odd)
    return scope.fail('invalid-enum', `${show(odd[1])} cannot be an enum value. Use strings or numbers.`);
  if (entries.length === 0)
    return scope.fail('invalid-enum', 'The enum is empty. Give it at least one value.');

  const schema = valuesSchema(entries.map(([, value]) => value));
  if (withNames && !isList) {
    const nameOf = new Map(entries.toReversed().map(([name, value]) => [value, name]));
    schema['x-enum-varnames'] = schema.enum?.map((value) => nameOf.get(value));
  }
  return schema;
}

/** The schema of `enumOf`. One enum under one name is one definition, even if only some uses describe it. */
export function enumOfSchema(source: EnumSource, { name, description }: EnumOptions, scope: Scope): Schema {
  const schema = enumSchema(source, scope, name !== undefined);
  return name === undefined
    ? compact({ ...schema, description })
    : namedEnum(schema, { name }, description, scope);
}

/** A reference to the definition of a named enum. A doc comment describes it only if no decorator does. */
export function namedEnum(
  values: Schema,
  naming: Naming,
  description: string | undefined,
  scope: Scope,
): Schema {
  const stated = naming.isInferred ? undefined : description;
  const { 'x-enum-descriptions': texts, ...bare } = values;
  const known = getOrAdd(scope.build.namedEnums, JSON.stringify([naming.name, bare]), () => []);
  let entry = known.find((each) => !stated || !each.description || each.description === stated);
  if (!entry) {
    entry = { schema: values };
    known.push(entry);
  }
  entry.description ??= stated;
  const { schema } = entry;
  if (texts) schema['x-enum-descriptions'] = texts;
  if (description) schema.description = entry.description ?? description;
  return scope.define(schema, naming, () => schema);
}
