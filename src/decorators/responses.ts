import { record } from './store';
import type { ApiType, FieldPath, ModelOf, NameOption, Properties, Property } from './type-language';

/** A range of statuses, such as `'4XX'` for 400 to 499. */
export type StatusRange = '1XX' | '2XX' | '3XX' | '4XX' | '5XX';

/** The options that every response decorator takes. */
export interface ResponseOptions {
  /** The default is the route's success status. A range covers each of its statuses that has no response of its own. */
  status?: number | 'default' | StatusRange;
  description?: string;
  /**
   * The media type of this response, if it differs from the route's. One status can have a body for each media type.
   */
  contentType?: string | readonly string[];
}

/** Options of `ApiResponse`. */
export interface ApiResponseOptions extends ResponseOptions {
  /** The type of the body, such as `User`, `[User]` or `objectOf({ id: 'int' })`. */
  type?: ApiType;
  /** The response's headers, written as properties: `{ 'x-total': 'int' }`. */
  headers?: Properties;
  /**
   * Example bodies by name, each the body itself or `{ summary, value }`. A key that contains a slash is a media type.
   */
  examples?: Readonly<Record<string, unknown>>;
}

/** The options of the decorators that describe a shape without a class. */
export interface InlineResponseOptions extends ResponseOptions, NameOption {
  /**
   * The property, or dotted path, of a wrapper that holds this shape, such as `'data'`. The wrapper is what
   * `@ApiResponseFields` describes, or else the declared response type or return type.
   */
  point?: string;
}

/** Options of `ApiResponseObject`. */
export interface ApiResponseObjectOptions extends InlineResponseOptions {
  /** The object's properties: `{ id: 'int', name: { type: 'string', required: true } }`. */
  properties: Properties;
}

/** Options of `ApiResponseArray`. */
export interface ApiResponseArrayOptions extends InlineResponseOptions {
  /** The type of the elements, or their options, such as `{ properties: { id: 'int' } }`. */
  items: Property;
}

/** Options of `ApiResponseFields`. */
export interface ApiResponseFieldsOptions<Model = unknown, Path extends string = string>
  extends ResponseOptions, NameOption {
  /**
   * The class that has the fields, or `[Class]` for a list. The default is the declared response type or return type.
   */
  model?: ModelOf<Model>;
  /** The fields that are sent. A dotted path such as `'author.name'` reaches into nested models and arrays. */
  fields: readonly FieldPath<Model, Path>[];
}

/**
 * Describes one response. Repeat it for several. On a controller or middleware, it is a default for all its operations.
 */
export function ApiResponse(options: ApiResponseOptions): ClassDecorator & MethodDecorator {
  return record(ApiResponse, options);
}

/** Describes a response object that has no class. */
export function ApiResponseObject(options: ApiResponseObjectOptions): ClassDecorator & MethodDecorator {
  return record(ApiResponseObject, options);
}

/** Describes a response array whose elements need no class. */
export function ApiResponseArray(options: ApiResponseArrayOptions): ClassDecorator & MethodDecorator {
  return record(ApiResponseArray, options);
}

/** Describes a response that holds only some fields of a model. It does not filter what is sent. */
export function ApiResponseFields<Model = unknown, const Path extends string = string>(
  options: ApiResponseFieldsOptions<Model, Path>,
): ClassDecorator & MethodDecorator {
  return record(ApiResponseFields, options);
}
