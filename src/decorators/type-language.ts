import type { Extensible, Schema, Xml } from '../model/swagger';
import type { Class } from '../support/class';

/** The name of a scalar type, which may imply a format. `'any'` is any JSON value. */
export type ScalarName =
  | 'string'
  | 'int'
  | 'long'
  | 'integer'
  | 'number'
  | 'float'
  | 'double'
  | 'boolean'
  | 'date'
  | 'date-time'
  | 'uuid'
  | 'byte'
  | 'binary'
  | 'file'
  | 'object'
  | 'any';

/** A schema of Zod 4, ArkType or any other library with the Standard JSON Schema interface. */
export interface StandardJsonSchema {
  readonly '~standard': {
    readonly vendor: string;
    readonly jsonSchema: Readonly<
      Record<
        'input' | 'output',
        (options: {
          target: 'draft-2020-12';
          libraryOptions?: Record<string, unknown>;
        }) => Record<string, unknown>
      >
    >;
  };
}

/** A type: a scalar name, a class, `() => T`, `[T]`, a Zod or ArkType schema, or what a helper such as `mapOf` returns. */
export type ApiType =
  ScalarName | Class | (() => ApiType) | readonly Property[] | TypeHelper | StandardJsonSchema;

/** A TypeScript enum, an `as const` object, or a list of values. */
export type EnumSource =
  readonly (string | number | boolean | null)[] | Readonly<Record<string, string | number>>;

/** Describes a value: its type, its constraints and its annotations. */
export interface PropertyOptions extends Extensible {
  /** The value's type, such as `'int'`, `User` or `[User]`. */
  type?: ApiType;
  /** The shape of a nested object, in place of `type`. */
  properties?: Properties;
  description?: string;
  /** Whether the property must be present. The default is false, unless a validator or the source requires it. */
  required?: boolean;
  example?: unknown;
  default?: unknown;
  /** The values that are allowed. On an array, it applies to the elements. */
  enum?: EnumSource | TypeHelper;
  format?: string;
  /** Whether the value may be null. */
  nullable?: boolean;
  /** Marks a property that appears in responses but should not be sent in requests. */
  readOnly?: boolean;
  /** Marks a property that appears in requests but never in responses. */
  writeOnly?: boolean;
  deprecated?: boolean;
  minimum?: number;
  maximum?: number;
  /** The bound itself, or `true` to make `minimum` exclusive. */
  exclusiveMinimum?: number | boolean;
  /** The bound itself, or `true` to make `maximum` exclusive. */
  exclusiveMaximum?: number | boolean;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string | RegExp;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  minProperties?: number;
  maxProperties?: number;
  xml?: Xml;
}

/** A type, or an object of options. A plain object always means options: put a nested shape in `properties`. */
export type Property = ApiType | PropertyOptions;

/** A list entry of a response's properties. It starts from its dictionary entry, if there is one. */
export interface ApiResponseProperty extends PropertyOptions {
  name: string;
}

/** A list entry of a request's properties. It starts from its dictionary entry, if there is one. */
export type ApiJsonProperty = ApiResponseProperty;

/** A record of properties, or a list of named options and dictionary keys. */
export type Properties = Readonly<Record<string, Property>> | readonly (ApiResponseProperty | string)[];

/** The option that names a type's model. */
export interface NameOption {
  /** The model's name in the document. Without one, it is named after the place where it is used. */
  name?: string;
}

/** Options of `mapOf`. */
export interface MapOptions extends NameOption {
  /** The keys that are known, each with a type of its own. They can be required. */
  properties?: Properties;
  /** Limits the keys to those that match a regular expression, or to the values of a list or enum. */
  keys?: RegExp | EnumSource | TypeHelper;
}

/** Options of `enumOf`. */
export interface EnumOptions extends NameOption {
  description?: string;
}

/** The arguments of a call to a type helper. */
export type TypeForm =
  | { kind: 'objectOf'; properties: Properties; options: NameOption }
  | { kind: 'mapOf'; values: Property; options: MapOptions }
  | { kind: 'enumOf'; source: EnumSource; options: EnumOptions }
  | {
      kind: 'generic';
      base: ApiType;
      replacements: Readonly<Record<string, Property>>;
      options: NameOption;
      isNamedAfterPlace?: boolean;
    }
  | { kind: 'fieldsOf'; base: ApiType; fields: readonly string[]; options: NameOption }
  | { kind: 'oneOf'; alternatives: readonly ApiType[] }
  | { kind: 'nullable'; type: ApiType }
  | { kind: 'rawSchema'; schema: Schema }
  /** A `SourceType` from the types file. An anonymous object gets a model when it is a whole body. */
  | { kind: 'source'; type: unknown; isBody: boolean };

/** What `objectOf`, `mapOf` and the other type helpers return. */
export class TypeHelper {
  readonly #form: TypeForm;

  /** @internal */
  constructor(form: TypeForm) {
    this.#form = form;
  }

  /** @internal */
  get form(): TypeForm {
    return this.#form;
  }
}

/** The keys of a model that hold data. */
export type DataKey<Model> = {
  [Key in keyof Model & string]: 0 extends 1 & Model[Key]
    ? Key
    : Model[Key] extends (...args: never[]) => unknown
      ? never
      : Key;
}[keyof Model & string];

/** The type that a dotted path continues into. For an array, that is the type of its elements. */
type ElementOf<Value> = Value extends readonly (infer Element)[] ? ElementOf<Element> : NonNullable<Value>;

/** The valid paths of a model that are nearest to `Path`. It follows only `Path`, so cycles cost nothing. */
type NearestPaths<Model, Path extends string> = unknown extends Model
  ? Path
  : Path extends `${infer Head}.${infer Rest}`
    ? Head extends keyof Model
      ? `${Head}.${NearestPaths<unknown extends Model[Head] ? unknown : ElementOf<Model[Head]>, Rest>}`
      : DataKey<Model>
    : DataKey<Model>;

/** `Path` if it is a field or dotted path of the model; otherwise the valid ones, for the compiler's message. */
export type FieldPath<Model, Path extends string> =
  Path extends NearestPaths<Model, Path> ? Path : NearestPaths<Model, Path>;

/** A class, in any of the forms that let the compiler see its fields, or the result of a type helper. */
export type ModelOf<Model> =
  | Class<Model>
  | (() => Class<Model> | readonly Class<Model>[])
  | readonly (Class<Model> | (() => Class<Model>))[]
  | TypeHelper;
