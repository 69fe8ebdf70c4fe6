import type { ApiImplicitParamOptions } from '../../decorators/requests';
import type { AnnotationKey, AnnotationValue } from '../../decorators/store';
import type { Properties, Property } from '../../decorators/type-language';
import type { Header, Operation, Schema, SwaggerDocument, Tag } from '../../model/swagger';
import type { Route, RouteParam } from '../../scanner/route';
import type { Usage } from '../../scanner/usage';
import type { HandlerSource, ModelSource } from '../../source/metadata';
import type { Class } from '../../support/class';
import type { AddedError, OperationError } from './operation-error';

/** Values for a plugin's `order`. Any number is valid: lower runs first, and equal ones run in list order. */
export const PluginOrder = {
  /** Before anything is read. Roles set here get their 401 or 403 and `security`. */
  BEFORE_READERS: -100,
  /** The built-in readers. */
  READERS: 0,
  /** After the readers, and before class-transformer's names are applied to a model. */
  AFTER_READERS: 50,
  /** A plugin with no `order`. */
  DEFAULT: 100,
  /** `globalParameters` and `globalResponses`. */
  GLOBALS: 200,
  /** `responseEnvelope`. */
  ENVELOPE: 300,
  /** After all of these. Only `globalResponseHeaders` is later. */
  LAST: 1000,
} as const;

/** One step of a pipeline. Both functions are synchronous. */
export interface Plugin<Context> {
  name: string;
  /** See `PluginOrder`. */
  order?: number;
  /** Whether `apply` should run; always, by default. */
  supports?(context: Context): boolean;
  apply(context: Context): void;
}

/** A plugin that edits each operation. */
export type OperationBuilderPlugin = Plugin<OperationContext>;
/** A plugin that edits the schema of each class. */
export type ModelBuilderPlugin = Plugin<ModelContext>;
/** A plugin that edits the whole document, and each group's document. */
export type DocumentBuilderPlugin = Plugin<DocumentContext>;

/** How a plugin reports warnings and problems. Their `where` is filled in. */
export interface Reporting {
  /** Adds to `docs.warnings`, under the code `plugin` by default. */
  warn: (message: string, code?: string) => void;
  /** Adds to the problems that `createApiDocs` throws. The build goes on, to find the others. */
  fail: (message: string, code?: string) => void;
}

/** What operation and model plugins share. A `$ref` is provisional here, as model names are assigned last. */
export interface SchemaContext extends Reporting {
  /** A reference to the definition, listed model or decorated class of that name, if there is just one. */
  referenceTo: (name: string, options?: Pick<SchemaOptions, 'usage'>) => Schema | undefined;
}

/** Options of an operation context's `schemaFor`. */
export interface SchemaOptions {
  /** Whether the value is in a request or a response (the default), or a parameter's `usage`. */
  usage?: 'request' | 'response' | Usage;
  /** The name for an inline model that has none. By default it is named after the route. */
  name?: string;
  /** The name of the middleware that sends the value. `shortModelNames` names a shared inline model after it. */
  origin?: string;
}

/** What an operation plugin gets. It can be destructured. */
export interface OperationContext extends SchemaContext {
  /** The operation so far, to edit in place. */
  operation: Operation;
  route: Route;
  /** The handler's source metadata from `sourceTypes`, or undefined without that option. */
  source: HandlerSource | undefined;
  /** The errors that the operation can raise, each with the status that the client gets. */
  errors: readonly OperationError[];
  /** Adds an error to `errors`. Its response is written after all plugins have run. */
  addError: (error: AddedError) => void;
  /** The parts of the document that came from the options. */
  base: Readonly<SwaggerDocument>;
  /** A decorator's value on the method. */
  findAnnotation: <Key extends AnnotationKey>(decorator: Key) => AnnotationValue<Key> | undefined;
  /** A decorator's value on the controller, or else on its nearest ancestor. */
  findControllerAnnotation: <Key extends AnnotationKey>(decorator: Key) => AnnotationValue<Key> | undefined;
  /** A decorator's value on one of `route.params`. */
  findParamAnnotation: <Key extends AnnotationKey>(
    param: RouteParam,
    decorator: Key,
  ) => AnnotationValue<Key> | undefined;
  /** Every value of a decorator, the method's, then the controller's, then the middleware's; or those in one place. */
  findAllAnnotations: <Key extends AnnotationKey>(
    decorator: Key,
    on?: 'method' | 'controller' | 'middleware' | RouteParam,
  ) => AnnotationValue<Key>[];
  /** The schema of a type or property. */
  schemaFor: (type: Property, options?: SchemaOptions) => Schema;
  /** Defines a type under a name and returns a reference. A model that nothing uses is dropped. */
  addModel: (name: string, type: Property) => Schema;
  /** A schema with its `$ref` and `allOf` resolved. Do not edit the result. */
  contentOf: (schema: Schema) => Readonly<Schema>;
  /** The class that a reference was made from. */
  modelOf: (schema: Schema) => Class | undefined;
  /** Converts properties to response headers. */
  headersFor: (properties: Properties) => Record<string, Header>;
  /** Adds a parameter, or updates the one with that name and location. */
  addParameter: (options: ApiImplicitParamOptions) => void;
  /** Describes a tag in the document's list, unless something already has. */
  describeTag: (tag: Tag) => void;
}

/** What a model plugin gets, once for each usage of a class. It can be destructured. */
export interface ModelContext extends SchemaContext {
  model: Class;
  /** The schema so far, inherited properties included, to edit in place. */
  schema: Schema & { properties: Record<string, Schema> };
  usage: Usage;
  /** The class's source metadata from `sourceTypes`, if it has any. */
  source: ModelSource | undefined;
  /** A schema with its `$ref` and `allOf` resolved. For a reference to a model, only `type: 'object'`. */
  contentOf: (schema: Schema) => Readonly<Schema>;
  /** A decorator's value on the class itself. */
  findAnnotation: <Key extends AnnotationKey>(decorator: Key) => AnnotationValue<Key> | undefined;
  /** A decorator's value on a property, by its key in the class or in the schema. */
  findPropertyAnnotation: <Key extends AnnotationKey>(
    key: string,
    decorator: Key,
  ) => AnnotationValue<Key> | undefined;
  /** Every value of a decorator on the class, or on one property. */
  findAllAnnotations: <Key extends AnnotationKey>(decorator: Key, key?: string) => AnnotationValue<Key>[];
  /** The schema of a type; with `key`, as the server treats it in that property. */
  schemaFor: (type: Property, key?: string) => Schema;
  /** Gives properties their names in JSON. Return undefined to leave a property out. */
  renameProperties: (nameOf: (key: string) => string | undefined) => void;
}

/** What a document plugin gets. It can be destructured. */
export interface DocumentContext extends Reporting {
  /** The finished document, to edit in place. */
  document: SwaggerDocument;
  /** Undefined for the whole API. */
  group: string | undefined;
}
