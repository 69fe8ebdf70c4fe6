import type { OperationContext } from '../../core/plugins';
import { successStatus } from '../responses/statuses';

/**
 * Who sends the body of a status. Interceptors see only a result that is returned to the `framework`, and not what
 * the handler or a middleware sends `itself`, as with `res.json()`.
 */
export function sendersOf(
  status: number,
  { route, source }: OperationContext,
): 'framework' | 'itself' | 'both' {
  const sent = source?.responses.filter((response) => response.status === status) ?? [];
  if (sent.every(({ kind }) => kind === 'result')) return 'framework';
  const isReturned =
    sent.some(({ kind }) => kind === 'result') || (source?.result && status === successStatus(route));
  return isReturned ? 'both' : 'itself';
}
