import { ownModelKeys } from '../../decorators/model-keys';
import { modelOptions } from '../../decorators/models';
import type { Schema } from '../../model/swagger';
import { isClassOf, lineage, type Class } from '../../support/class';
import { compact, getOwn, isObject } from '../../support/json';
import { show, suggest } from '../../support/wording';
import type { Definition } from '../core/definition';
import { classReference } from '../schemas/class-reference';
import { contentOf } from '../schemas/content';
import { isThunk } from '../schemas/reflected';
import type { Scope } from '../schemas/scope';

/**
 * Gives a parent class its discriminator and subtypes, and writes a subtype as an `allOf` of its parent and its own
 * properties.
 */
export function applyPolymorphism(
  model: Class,
  schema: Schema,
  definition: Definition,
  scope: Scope,
): Schema {
  const { discriminator, subTypes } = modelOptions(model);
  if (subTypes !== undefined) {
    definition.subtypes = subtypesOf(model, scope).map(([, subtype]) => classReference(subtype, scope));
    if (discriminator === undefined)
      scope.fail('invalid-option', "@ApiModel: 'subTypes' needs a 'discriminator'.");
  }
  if (discriminator !== undefined) addDiscriminator(schema, discriminator, scope);
  const ancestry = lineage(model);
  const parent = ancestry.find((owner) => owner !== model && modelOptions(owner).discriminator !== undefined);
  if (!parent) return schema;

  // The flat schema shares its properties with the result, which is safe because it is only read or copied.
  definition.flatSchema = schema;
  const reference = classReference(parent, scope);
  const inherited = contentOf(reference, scope.build);
  const { properties = {}, required = [], type, ...notes } = schema;
  const redeclared = new Set(ancestry.slice(0, ancestry.indexOf(parent)).flatMap(ownModelKeys));
  const added = Object.entries(properties).filter(
    ([name]) => redeclared.has(name) || !getOwn(inherited.properties, name),
  );
  const own = {
    type,
    properties: Object.fromEntries(added),
    required: required.filter((name) => !inherited.required?.includes(name)),
  };
  const tag = getOwn(properties, inherited.discriminator ?? '')?.enum;
  // The discriminator value is always written out, because the model's name may get a suffix.
  const value =
    subtypesOf(parent, scope).find(([, subtype]) => subtype === model)?.[0] ??
    (tag?.length === 1 ? String(tag[0]) : scope.name);
  return compact({ ...notes, allOf: [reference, own], 'x-discriminator-value': value });
}

function addDiscriminator(schema: Schema, key: string, scope: Scope): void {
  const properties = schema.properties ?? {};
  const name = scope.build.wireNames.get(properties)?.get(key) ?? key;
  if (!Object.hasOwn(properties, name)) {
    scope.fail(
      'unknown-field',
      `The discriminator '${key}' is not a documented property. ${suggest(key, Object.keys(properties))}`,
    );
  }
  schema.discriminator = name;
  schema.required = [...new Set([...(schema.required ?? []), name])];
}

/** The listed subclasses, each with its discriminator value if the list gives one. */
function subtypesOf(parent: Class, scope: Scope): [string | undefined, Class][] {
  const resolve = (value: unknown): unknown =>
    isThunk(value) ? scope.build.report.attempt('invalid-type', parent.name, 'A lazy subtype', value) : value;
  const listed = resolve(modelOptions(parent).subTypes) ?? [];
  return Object.entries(isObject(listed) ? listed : [listed].flat()).flatMap(([value, entry]) => {
    const subtype = resolve(entry);
    if (subtype !== parent && isClassOf(subtype, parent))
      return [[isObject(listed) ? value : undefined, subtype]];
    const message = `The subtype ${show(subtype)} does not extend ${parent.name}. List subclasses, as subTypes: () => [A, B].`;
    scope.build.report.fail({ code: 'invalid-type', where: parent.name, message });
    return [];
  });
}
