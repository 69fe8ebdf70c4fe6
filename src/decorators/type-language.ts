import type { Extensible, Schema, Xml } from '../model/swagger';
import type { Class } from '../support/class';

/** A scalar type and its format. `'any'` is any JSON value. */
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

/** A type together with what else is known of the value. */
export interface PropertyOptions extends Extensible {
  type?: ApiType;
  /** The shape of a nested object, in place of `type`. */
  properties?: Properties;
  description?: string;
  /** False by default. */
  required?: boolean;
  example?: unknown;
  default?: unknown;
  /** On an array, it applies to the elements. */
  enum?: EnumSource | TypeHelper;
  format?: string;
  nullable?: boolean;
  readOnly?: boolean;
  /** Sent in requests, and never in responses. */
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

/** A type, or options. A plain object is always options, never a shape. */
export type Property = ApiType | PropertyOptions;

/** A list entry of a response's properties. It starts from its dictionary entry, if there is one. */
export interface ApiResponseProperty extends PropertyOptions {
  name: string;
}

/** A list entry of a request's properties. It starts from its dictionary entry, if there is one. */
export type ApiJsonProperty = ApiResponseProperty;

/** A record of properties, or a list of named options and dictionary keys. */
export type Properties = Readonly<Record<string, Property>> | readonly (ApiResponseProperty | string)[];

/** The name of the definition that a type gets. */
export interface NameOption {
  name?: string;
}

/** Options of `mapOf`. */
export interface MapOptions extends NameOption {
  /** Keys that are known, and may be required. */
  properties?: Properties;
  /** The rule for keys. */
  keys?: RegExp | EnumSource | TypeHelper;
}

/** Options of `enumOf`. */
export interface EnumOptions extends NameOption {
  description?: string;
}

/** What a type helper was given. */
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
  /** A `SourceType`. At the top of a body, an object with no name gets a definition. */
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

/** What a path passes through: an array stands for its elements. */
export type ElementOf<Value> = Value extends readonly (infer Element)[]
  ? ElementOf<Element>
  : NonNullable<Value>;

/** The valid paths of a model that are nearest to `Path`. It follows only `Path`, so cycles cost nothing. */
export type NearestPaths<Model, Path extends string> = unknown extends Model
  ? Path
  : Path extends `${infer Head}.${infer Rest}`
    ? Head extends keyof Model
      ? `${Head}.${NearestPaths<unknown extends Model[Head] ? unknown : ElementOf<Model[Head]>, Rest>}`
      : DataKey<Model>
    : DataKey<Model>;

/** `Path` if it is a field or dotted path of the model; otherwise the valid ones, for the compiler's message. */
export type FieldPath<Model, Path extends string> =
  Path extends NearestPaths<Model, Path> ? Path : NearestPaths<Model, Path>;

/** A class, in any of the spellings that let the compiler see its fields. */
export type ModelOf<Model> =
  | Class<Model>
  | (() => Class<Model> | readonly Class<Model>[])
  | readonly (Class<Model> | (() => Class<Model>))[]
  | TypeHelper;
