import { ApiIgnore } from '../../../decorators/models';
import { ApiParam, type ApiParamOptions } from '../../../decorators/requests';
import type { ApiType, PropertyOptions } from '../../../decorators/type-language';
import type { Schema } from '../../../model/swagger';
import type { RouteParam } from '../../../scanner/route';
import { UNTOUCHED, type Usage } from '../../../scanner/usage';
import type { SourceValue } from '../../../source/metadata';
import type { ValidatedClass } from '../../../source/request-metadata';
import { mergeOptions } from '../../checks/merge-options';
import type { OperationContext } from '../../core/plugins';
import { validationRules } from '../../models/validation-rules';
import { givesType } from '../../schemas/property-options';
import { isModelClass, knownType, typeFromSource } from '../../schemas/reflected';

const TEXT_LOCATIONS = new Set(['path', 'query', 'header', 'cookie']);

/** Whether an argument comes from the path, the query, the headers or the cookies, where values arrive as text. */
export function isText(param: RouteParam): param is TextParam {
  return TEXT_LOCATIONS.has(param.in);
}

/** An argument from the path, the query, the headers or the cookies. */
export type TextParam = RouteParam & { in: 'path' | 'query' | 'header' | 'cookie' };

/** The handler's arguments of one kind, without those under `ApiIgnore`. */
export function describedParams<Kind extends RouteParam>(
  context: OperationContext,
  isWanted: (param: RouteParam) => param is Kind,
): Kind[];
export function describedParams(
  context: OperationContext,
  isWanted: (param: RouteParam) => boolean,
): RouteParam[];
export function describedParams(
  { route, findParamAnnotation }: OperationContext,
  isWanted: (param: RouteParam) => boolean,
): RouteParam[] {
  return route.params.filter((param) => isWanted(param) && !findParamAnnotation(param, ApiIgnore));
}

/** Whether an argument is the body or a field of it. */
export function isBody(param: RouteParam): boolean {
  return param.in === 'body';
}

/** Whether an argument is an upload. */
export function isFile(param: RouteParam): boolean {
  return param.in === 'file';
}

/** The merged options of the `@ApiParam` decorators on an argument. */
export function declaredFor(
  { findAllAnnotations, fail }: OperationContext,
  param: RouteParam,
): ApiParamOptions | undefined {
  return mergeOptions(findAllAnnotations(ApiParam, param), ApiParam, fail);
}

/** An argument's schema, from `@ApiParam`, the source or reflection, in that order. `fallback` applies if none has a type. */
export function schemaOfParam(
  context: OperationContext,
  param: RouteParam,
  declared: ApiParamOptions | undefined,
  fallback: ApiType = 'any',
  name?: string,
): Schema {
  const options = declared && withoutPlacement(declared);
  if (options && givesType(options)) {
    return context.schemaFor(options, {
      usage: options.type === param.type ? param.usage : usageOfDeclared([param]),
      name,
    });
  }
  const validated = validatedClassFor(context, param);
  if (validated)
    return context.schemaFor({ type: validated.model, ...options }, { usage: validated.usage, name });
  const known = knownType(param.type) ?? fallback;
  const type = sourceTypeOf(context, param) ?? (param.isArray ? [known] : known);
  // The server transforms and validates only a class that reflection shows it.
  const usage = isModelClass(param.type) ? param.usage : UNTOUCHED;
  return context.schemaFor(options ? { type, ...options } : type, { usage, name });
}

/** The class that a middleware validates an argument against, unless the server validates the argument itself. */
export function validatedClassFor(
  { source }: OperationContext,
  param: RouteParam,
): ValidatedClass | undefined {
  if (param.name !== undefined || param.isArray || (param.in !== 'body' && param.in !== 'query'))
    return undefined;
  const validated = source?.request.validated[param.in];
  if (!validated || !isModelClass(param.type)) return validated;
  return validationRules(param.type, param.usage).properties.size > 0 ? undefined : validated;
}

function withoutPlacement({
  collectionFormat: _,
  examples: __,
  style: ___,
  ...options
}: ApiParamOptions): PropertyOptions {
  return options;
}

/** The usage for a type that a decorator declares for these arguments. The server validates only a reflected class. */
export function usageOfDeclared(params: readonly RouteParam[]): Usage | 'request' {
  // With no argument the handler reads the request itself, presumably by the app's rules.
  if (params.length === 0) return 'request';
  return params.find(({ type }) => isModelClass(type))?.usage ?? UNTOUCHED;
}

/** The source metadata of an argument. */
export function sourceOfParam({ source }: OperationContext, { index }: RouteParam): SourceValue | undefined {
  return source?.arguments[index];
}

/** The source's type of an argument, unless the server reads it as something else. */
function sourceTypeOf(context: OperationContext, param: RouteParam): ApiType | undefined {
  const value = sourceOfParam(context, param);
  if (!value || value.holds === 'open') return undefined;
  if (isText(param) && param.name !== undefined) {
    const arrivesAsText = !context.route.hasTypeMetadata && param.type === undefined;
    if (arrivesAsText ? value.holds !== 'text' : param.parsed && value.holds === 'text' && !value.isList)
      return undefined;
    if (value.isList !== param.isArray && !param.parsed) return undefined;
  }
  const isConverted =
    param.isTypeGiven && !isModelClass(param.type) && (param.type === String) !== (value.holds === 'text');
  return isConverted ? undefined : typeFromSource(value, param.type);
}

/** Whether the route's path has a variable. A form of the path without its optional part does not. */
export function isInPath({ route }: OperationContext, name: string): boolean {
  return route.pathParams.some(({ key }) => key === name);
}
