import type { ApiType } from '../../decorators/type-language';
import { isClassOf } from '../../model/class';
import type { Operation, Response } from '../../model/swagger';
import type { Route } from '../../scanner/route';
import type { OperationBuilderPlugin, OperationContext } from '../plugins';
import { knownType } from '../schemas/reflected';

/** A status code, or `default`. */
export type Status = number | 'default';

/** Lists the statuses that the route's decorators make the server send, with the reflected return type. */
export const statusCodesReader: OperationBuilderPlugin = {
  name: 'status-codes',
  apply({ operation, route, schemaFor }) {
    const { redirects, onUndefined, onNull } = route.response;
    const status = successStatus(route);
    const type = reflectedBody(route);
    // `@OnUndefined(204)` on a handler that shows no result is how one says that it has none.
    const neverReturns =
      !type && !route.response.status && !redirects && onUndefined?.onMethod && isSuccess(onUndefined.status);
    if (!neverReturns) {
      const response = responseAt(operation, status);
      if (canHaveBody(route, status) && !redirects) response.schema = schemaFor(type ?? 'any');
    }
    // A redirect overrides a status that was set, but not an error that was thrown.
    if (onUndefined && (!redirects || onUndefined.throws)) responseAt(operation, onUndefined.status);
    if (onNull && (!redirects || onNull.throws)) responseAt(operation, onNull.status);
  },
};

/** The status of a handler's result. */
export function successStatus({ response }: Route): number {
  return response.redirects ? 302 : (response.status ?? 200);
}

/** A status that was written as a number or as text. */
export function toStatus(written: number | string): Status {
  return written === 'default' ? written : Number(written);
}

/** Whether a status is in the 200s. */
export function isSuccess(status: Status | string): boolean {
  return String(status).startsWith('2');
}

/** Whether Express sends a body with this status. */
export function canHaveBody({ method }: Route, status: Status): boolean {
  return method !== 'head' && status !== 204 && status !== 205 && status !== 304;
}

/** Reports a body that was declared in vain. HEAD often shares its declarations with GET, so it is spared. */
export function warnOfUnsentBody({ route, warn }: OperationContext, status: Status): void {
  if (route.method === 'head') return;
  warn(`Express sends no body with status ${status}, so the declared one is left out.`, 'unused-option');
}

/** An operation's response for a status, added if there is none. */
export function responseAt(operation: Operation, status: Status): Response {
  return (operation.responses[status] ??= { description: standardDescription(status) }) as Response;
}

/** The words for a status that nothing describes. */
export function standardDescription(status: Status): string {
  if (status === 'default') return 'Any other response';
  // node:http takes longer to load than a small document takes to build.
  return status === 200
    ? 'OK'
    : ((require('node:http') as typeof import('node:http')).STATUS_CODES[status] ?? `Status ${status}`);
}

/** The body's type, as far as the route's own decorators and its return type tell. */
export function reflectedBody({ returnType, response }: Route): ApiType | undefined {
  if (response.rendersTemplate) return 'string';
  if (returnType === Array) return ['any'];
  const type = knownType(returnType);
  if (!type) return undefined;
  const isStream = typeof returnType === 'function' && returnType.prototype && 'pipe' in returnType.prototype;
  return isStream || isClassOf(returnType, Uint8Array) ? 'file' : type;
}
