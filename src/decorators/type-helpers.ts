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

/** An object with no class. Without a name it is named after its place. */
export function objectOf(properties: Properties, options: NameOption = {}): TypeHelper {
  return new TypeHelper({ kind: 'objectOf', properties, options });
}

/** String keys to values of one type. */
export function mapOf(values: Property, options: MapOptions = {}): TypeHelper {
  return new TypeHelper({ kind: 'mapOf', values, options });
}

/** A TypeScript enum or a list of values. With a name it is one shared definition. */
export function enumOf(source: EnumSource, options: EnumOptions = {}): TypeHelper {
  return new TypeHelper({ kind: 'enumOf', source, options });
}

/** A model with some properties, by key or dotted path, given a concrete type: `generic(Page, { items: [User] })`. */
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

/** Some fields of a model. Dotted paths reach into nested models and arrays. */
export function fieldsOf<Model = unknown, const Path extends string = string>(
  base: ModelOf<Model>,
  fields: readonly FieldPath<Model, Path>[],
  options: NameOption = {},
): TypeHelper {
  return new TypeHelper({ kind: 'fieldsOf', base, fields, options });
}

/** A value of any one of the types. */
export function oneOf(...alternatives: ApiType[]): TypeHelper {
  return new TypeHelper({ kind: 'oneOf', alternatives });
}

/** The type, or null. */
export function nullable(type: ApiType): TypeHelper {
  return new TypeHelper({ kind: 'nullable', type });
}

/** A Swagger schema as written. */
export function rawSchema(schema: Schema): TypeHelper {
  return new TypeHelper({ kind: 'rawSchema', schema });
}
