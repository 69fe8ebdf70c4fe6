import type { CollectionFormat } from '../model/swagger';
import { record } from './store';
import type { Properties, PropertyOptions } from './type-language';

/** Options of `ApiParam`. */
export interface ApiParamOptions extends PropertyOptions {
  /** How an array is written. In a query or form the default is `multi`, as the server expects: `?id=1&id=2`. */
  collectionFormat?: CollectionFormat | 'multi';
  /** Writes the keys of an object in a query in brackets, `?filter[name]=x`, instead of as JSON text. */
  style?: 'deepObject';
  /** Example values by name. Each is the value itself, or `{ summary, value }`. */
  examples?: Readonly<Record<string, unknown>>;
}

/** Options of `ApiImplicitParam`. */
export interface ApiImplicitParamOptions extends ApiParamOptions {
  name: string;
  /** Where in the request the parameter is. */
  in: 'path' | 'query' | 'header' | 'cookie' | 'formData' | 'body';
}

/** The response that goes with an `ApiJsonObject` request. */
export interface ApiJsonResult {
  properties: Properties;
  /**
   * What the response has. `normal` (the default): the status fields and the properties. `list`: the status fields and
   * an array of objects with the properties. `page`: the same as `list`, and the page fields. `other`: only the
   * properties.
   */
  kind?: 'normal' | 'list' | 'page' | 'other';
  /** The key of the array in a list or page; `items` by default. */
  name?: string;
}

/** Options of `ApiJsonObject`. */
export interface ApiJsonObjectOptions {
  properties: Properties;
  /** The name of the request's model. The response's model has the same name with `-result` added. */
  name?: string;
  description?: string;
  /** The response that goes with this request. */
  result?: ApiJsonResult;
}

/** Describes a parameter that `routing-controllers` binds, such as a `@QueryParam` or the `@Body`. */
export function ApiParam(options: ApiParamOptions): ParameterDecorator {
  return record(ApiParam, options);
}

/**
 * Declares a parameter that no argument shows, because a middleware reads it or the handler takes it from `@Req()`.
 * Repeat it for several parameters.
 */
export function ApiImplicitParam(options: ApiImplicitParamOptions): ClassDecorator & MethodDecorator {
  return record(ApiImplicitParam, options);
}

/** Describes a JSON request body that has no class, on the method or on its body parameter. */
export function ApiJsonObject(options: ApiJsonObjectOptions): MethodDecorator & ParameterDecorator {
  return record(ApiJsonObject, options);
}
