import { ApiIgnore } from '../../decorators/models';
import { ApiParam, type ApiImplicitParamOptions, type ApiParamOptions } from '../../decorators/requests';
import type { ApiType } from '../../decorators/type-language';
import type { Schema } from '../../model/swagger';
import type { RouteParam } from '../../scanner/route';
import { mergeOptions } from '../checks/merge-options';
import type { OperationContext } from '../core/plugins';
import { itemsOf } from '../schemas/content';
import { givesType } from '../schemas/property-options';
import { knownType } from '../schemas/reflected';
import { toSimpleValue } from '../schemas/simple-values';
import { placeParameter } from './place-parameter';

type Location = ApiImplicitParamOptions['in'];

/** Whether an argument's values are text, each a parameter of its own. */
export function isText(param: RouteParam): param is TextParam {
  return ['path', 'query', 'header', 'cookie'].includes(param.in);
}

/** An argument from the path, the query, the headers or the cookies. */
export type TextParam = RouteParam & { in: 'path' | 'query' | 'header' | 'cookie' };

/** The handler's arguments, without those under `ApiIgnore`. */
export function describedParams({ route, findParamAnnotation }: OperationContext): RouteParam[] {
  return route.params.filter((param) => !findParamAnnotation(param, ApiIgnore));
}

/** Whether an argument is the body or a field of it. */
export function isBody(param: RouteParam): boolean {
  return param.in === 'body';
}

/** Whether an argument is an upload. */
export function isFile(param: RouteParam): boolean {
  return param.in === 'file';
}

/** What `ApiParam` says of an argument. */
export function declaredFor(
  { findAllAnnotations, fail }: OperationContext,
  param: RouteParam,
): ApiParamOptions | undefined {
  return mergeOptions(findAllAnnotations(ApiParam, param), ApiParam, fail);
}

/** An argument's schema: as `ApiParam` declares it, and otherwise as reflected, or `unknown` where it is not. */
export function schemaOfParam(
  context: OperationContext,
  param: RouteParam,
  declared: ApiParamOptions | undefined,
  unknown: ApiType = 'any',
  name?: string,
): Schema {
  const known = knownType(param.type) ?? unknown;
  const reflected = param.isArray ? [known] : known;
  if (!declared) return context.schemaFor(reflected, { usage: param.usage, name });
  const { collectionFormat: _, ...options } = declared;
  // A type that only the author names is described with its rules; the bound class, with those that the server applies.
  const usage = givesType(options) && options.type !== param.type ? 'request' : param.usage;
  return context.schemaFor(givesType(options) ? options : { type: reflected, ...options }, { usage, name });
}

/** Whether the path of this form has the variable. */
export function isInPath({ route }: OperationContext, name: string): boolean {
  return route.pathParams.some(({ key }) => key === name);
}

/** The schema itself if a parameter can hold it, and otherwise text. */
export function orText({ contentOf }: OperationContext, schema: Schema, isJson: boolean): Schema {
  if (toSimpleValue(schema, contentOf)) return schema;
  const content = contentOf(schema);
  const keys = Object.keys(content.properties ?? {});
  const note =
    isJson &&
    `A JSON object as text${keys.length > 0 ? `, with ${keys.map((key) => `\`${key}\``).join(', ')}` : ''}.`;
  const description = [schema.description, note].filter(Boolean).join('\n\n');
  const text: Schema = itemsOf(content) ? { type: 'array', items: { type: 'string' } } : { type: 'string' };
  return description ? { ...text, description } : text;
}

/** Adds each property of an object schema as a parameter. Returns how many it has. */
export function spread(context: OperationContext, schema: Schema, location: Location): number {
  const { properties = {}, required = [] } = context.contentOf(schema);
  const requiredNames = new Set(required);
  for (const [name, property] of Object.entries(properties)) {
    if (location === 'path' && !isInPath(context, name)) continue;
    const isJson = location !== 'formData' && !itemsOf(property);
    placeParameter(
      context,
      { name, in: location, required: requiredNames.has(name) },
      orText(context, property, isJson),
    );
  }
  return Object.keys(properties).length;
}
