import type { ApiType } from '../../../decorators/type-language';
import type { Route } from '../../../scanner/route';
import type { HandlerSource } from '../../../source/metadata';
import type { OperationContext } from '../../core/plugins';
import { isByteClass, knownType, typeFromSource } from '../../schemas/reflected';
import { wireNames } from '../../schemas/wire-names';
import { isSuccess } from './statuses';

/** The body's type, as far as the route's own decorators, its source and its reflected return type tell. */
export function returnedBody({ route, source }: OperationContext): ApiType | undefined {
  const { returnType, response } = route;
  if (response.rendersTemplate) return 'string';
  const isPlain =
    source?.literalResult && source.copies.some((copy) => misplacedKeys(copy, route).length > 0);
  if (isPlain) return source.literalResult.type;
  const read = typeFromSource(source?.result, returnType);
  if (read) return read;
  if (returnType === Array) return ['any'];
  return isByteClass(returnType) ? 'file' : knownType(returnType);
}

/** Whether anything shows that the handler has a result. */
export function showsResult(context: OperationContext): boolean {
  const { result } = context.source ?? {};
  if (result && (result.holds !== 'open' || result.isList)) return true;
  return returnedBody({ ...context, source: undefined }) !== undefined;
}

/** The copied keys that an instance would not have sent under that name. */
export function misplacedKeys(
  { model, keys }: HandlerSource['copies'][number],
  { response }: Route,
): string[] {
  const { transform } = response.usage;
  const nameOf = transform && wireNames(model, 'response', transform);
  return nameOf ? keys.filter((key) => nameOf(key) !== key) : [];
}

/** Whether a handler has the framework's request or response, and so can answer by itself. */
export function holdsExchange({ params }: Route): boolean {
  return params.some((param) => param.in === 'exchange');
}

/** Whether the source shows that the handler has no result, and nothing else can give it one. */
export function isSurelyEmpty({ route, source }: OperationContext): boolean {
  if (!source || source.result) return false;
  const returns = source.mayBeUndefined || source.mayBeNull;
  if (!returns && source.hasCode) return true;
  if ((holdsExchange(route) && !source.hasCode) || route.isIntercepted) return false;
  return (
    (returns || source.throws.length > 0) && !route.response.redirects && !route.response.rendersTemplate
  );
}

/** `@OnUndefined(204)` on a handler that shows no result is how one says that it has none. */
export function saysNoResult(context: OperationContext): boolean {
  const { status, redirects, onUndefined } = context.route.response;
  if (status || redirects || !onUndefined?.onMethod) return false;
  return isSuccess(onUndefined.status) && !showsResult(context);
}
