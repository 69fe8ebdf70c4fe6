import { record } from './store';
import type { ApiType, FieldPath, ModelOf, NameOption, Properties, Property } from './type-language';

/** All the statuses that start with a digit. */
export type StatusRange = '1XX' | '2XX' | '3XX' | '4XX' | '5XX';

/** What every response decorator takes. */
export interface ResponseOptions {
  /** The route's success status by default. A range stands for each of its statuses that has no response of its own. */
  status?: number | 'default' | StatusRange;
  description?: string;
  /** The media type of this response, where it is not that of the route's others. Each of a status may have its own type. */
  contentType?: string | readonly string[];
}

/** Options of `ApiResponse`. */
export interface ApiResponseOptions extends ResponseOptions {
  type?: ApiType;
  headers?: Properties;
  /** Example bodies by name, or by media type where a key has a slash. A named one may be `{ summary, value }`. */
  examples?: Readonly<Record<string, unknown>>;
}

/** What the decorators of inline shapes take. */
export interface InlineResponseOptions extends ResponseOptions, NameOption {
  /** Puts the shape at this property, or dotted path, of the wrapper instead of making it the whole body. */
  point?: string;
}

/** Options of `ApiResponseObject`. */
export interface ApiResponseObjectOptions extends InlineResponseOptions {
  properties: Properties;
}

/** Options of `ApiResponseArray`. */
export interface ApiResponseArrayOptions extends InlineResponseOptions {
  items: Property;
}

/** Options of `ApiResponseFields`. */
export interface ApiResponseFieldsOptions<Model = unknown, Path extends string = string>
  extends ResponseOptions, NameOption {
  /** A class or `[class]`; the declared return type by default. */
  model?: ModelOf<Model>;
  /** Dotted paths reach into nested models and arrays. */
  fields: readonly FieldPath<Model, Path>[];
}

/** Describes one response. Repeatable; on a controller or middleware it is a default for its operations. */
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
