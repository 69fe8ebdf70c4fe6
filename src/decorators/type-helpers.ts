import type { Schema } from '../model/swagger';
import {
  TypeHelper,
  type ApiType,
  type DataKey,
  type EnumOptions,
  type EnumSource,
  type FieldPath,
  type MapOptions,
  type ModelOf,
  type NameOption,
  type Properties,
  type Property,
} from './type-language';

/**
 * Describes an object that has no class: `objectOf({ id: 'int', tags: ['string'] })`. Without a `name`, its model is
 * named after the place where it is used.
 */
export function objectOf(properties: Properties, options: NameOption = {}): TypeHelper {
  return new TypeHelper({ kind: 'objectOf', properties, options });
}

/** Describes an object with arbitrary keys and values of one type: `mapOf('string')`. */
export function mapOf(values: Property, options: MapOptions = {}): TypeHelper {
  return new TypeHelper({ kind: 'mapOf', values, options });
}

/** Describes one of the values of a TypeScript enum or a list. With a `name`, all its uses share one model. */
export function enumOf(source: EnumSource, options: EnumOptions = {}): TypeHelper {
  return new TypeHelper({ kind: 'enumOf', source, options });
}

/**
 * Describes a generic class by giving a type to some of its properties, each by key or dotted path: `generic(Page, {
 * items: [User] })`.
 */
export function generic<Model = unknown>(
  base: ModelOf<Model>,
  replacements: NoInfer<
    unknown extends Model
      ? Readonly<Record<string, Property>>
      : { readonly [Path in DataKey<Model> | `${DataKey<Model>}.${string}`]?: Property }
  >,
  options: NameOption = {},
): TypeHelper {
  return new TypeHelper({
    kind: 'generic',
    base,
    replacements: replacements as Record<string, Property>,
    options,
  });
}

/** The `generic` that the option `point` makes. Without a name it is named after its route, not after its parts. */
export function pointWrapper(
  base: ApiType,
  replacements: Record<string, Property>,
  name: string | undefined,
): TypeHelper {
  return new TypeHelper({ kind: 'generic', base, replacements, options: { name }, isNamedAfterPlace: true });
}

/** Describes some of the fields of a model. A dotted path reaches into nested models and arrays. */
export function fieldsOf<Model = unknown, const Path extends string = string>(
  base: ModelOf<Model>,
  fields: readonly FieldPath<Model, Path>[],
  options: NameOption = {},
): TypeHelper {
  return new TypeHelper({ kind: 'fieldsOf', base, fields, options });
}

/** Describes a value that has any one of the given types. */
export function oneOf(...alternatives: ApiType[]): TypeHelper {
  return new TypeHelper({ kind: 'oneOf', alternatives });
}

/** Describes a value that has the given type or is null. */
export function nullable(type: ApiType): TypeHelper {
  return new TypeHelper({ kind: 'nullable', type });
}

/** Uses a Swagger 2.0 schema as it is written, for what the other helpers cannot describe. */
export function rawSchema(schema: Schema): TypeHelper {
  return new TypeHelper({ kind: 'rawSchema', schema });
}
