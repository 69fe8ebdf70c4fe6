import type { ApiType } from '../../../decorators/type-language';
import type { Route } from '../../../scanner/route';
import type { HandlerSource } from '../../../source/metadata';
import type { OperationContext } from '../../core/plugins';
import { isByteClass, knownType, typeFromSource } from '../../schemas/reflected';
import { wireNames } from '../../schemas/wire-names';
import { isSuccess } from './statuses';

/** The body's type, from the route's own decorators, its source or its reflected return type. */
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

/** The keys of a plain copy that an instance of its class would be serialized without, or under another name. */
function misplacedKeys({ model, keys }: HandlerSource['copies'][number], { response }: Route): string[] {
  const { transform } = response.usage;
  const nameOf = transform && wireNames(model, 'response', transform);
  return nameOf ? keys.filter((key) => nameOf(key) !== key) : [];
}

/** Whether a handler has the framework's request or response, and so can respond by itself. */
export function takesHttpContext({ params }: Route): boolean {
  return params.some((param) => param.in === 'exchange');
}

/** Whether the source shows that the handler has no result, and nothing else can give it one. */
export function isSurelyEmpty({ route, source }: OperationContext): boolean {
  if (!source || source.result) return false;
  const returns = source.mayBeUndefined || source.mayBeNull;
  if (!returns && source.hasCode) return true;
  if ((takesHttpContext(route) && !source.hasCode) || route.isIntercepted) return false;
  return (
    (returns || source.throws.length > 0) && !route.response.redirects && !route.response.rendersTemplate
  );
}

/** Whether the handler declares that it has no result: it shows none, and has an `@OnUndefined` with a success status. */
export function saysNoResult(context: OperationContext): boolean {
  const { status, redirects, onUndefined } = context.route.response;
  if (status || redirects || !onUndefined?.onMethod) return false;
  return isSuccess(onUndefined.status) && !showsResult(context);
}
