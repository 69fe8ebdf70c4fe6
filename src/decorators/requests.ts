import type { CollectionFormat } from '../model/swagger';
import { record } from './store';
import type { Properties, PropertyOptions } from './type-language';

/** Options of `ApiParam`. */
export interface ApiParamOptions extends PropertyOptions {
  /** How an array is written; `multi` in a query or form by default, as the server reads it. */
  collectionFormat?: CollectionFormat | 'multi';
  /** For an object in a query, whose keys are then written in brackets: `?filter[name]=x`. */
  style?: 'deepObject';
  /** Example values by name. Each may be `{ summary, value }`. */
  examples?: Readonly<Record<string, unknown>>;
}

/** Options of `ApiImplicitParam`. */
export interface ApiImplicitParamOptions extends ApiParamOptions {
  name: string;
  in: 'path' | 'query' | 'header' | 'cookie' | 'formData' | 'body';
}

/** The response that goes with an `ApiJsonObject` request. */
export interface ApiJsonResult {
  properties: Properties;
  /**
   * `normal` (default): the status fields and the properties. `list`: the status fields and an
   * array of objects with the properties. `page`: a list and the page fields. `other`: the properties alone.
   */
  kind?: 'normal' | 'list' | 'page' | 'other';
  /** The key of the array in a list or page; `items` by default. */
  name?: string;
}

/** Options of `ApiJsonObject`. */
export interface ApiJsonObjectOptions {
  properties: Properties;
  /** The definition's name. The result's is the same with `-result` added. */
  name?: string;
  description?: string;
  result?: ApiJsonResult;
}

/** Describes the parameter that `routing-controllers` binds here. */
export function ApiParam(options: ApiParamOptions): ParameterDecorator {
  return record(ApiParam, options);
}

/** Declares a parameter that is read from `@Req()` or by middleware. Repeatable. */
export function ApiImplicitParam(options: ApiImplicitParamOptions): ClassDecorator & MethodDecorator {
  return record(ApiImplicitParam, options);
}

/** Describes a JSON request body that has no class, on the method or on its body parameter. */
export function ApiJsonObject(options: ApiJsonObjectOptions): MethodDecorator & ParameterDecorator {
  return record(ApiJsonObject, options);
}
