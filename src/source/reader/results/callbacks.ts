import type ts from 'typescript';
import type { Project } from '../project';
import { awaited } from '../types/awaited';
import { resultOf } from '../types/properties';

/**
 * Whether a call gives back what its callback returns, as a transaction, a retry helper or `then` does.
 * The sign is that the callback is expected to return the very type that the call has.
 */
export function returnsCallbackResult(call: ts.CallExpression, callback: ts.Node, project: Project): boolean {
  const expected = project.query('getContextualType', callback as ts.Expression);
  const result = expected && project.now(resultOf(expected, project));
  if (!result) return false;
  const callType = project.query('getTypeAtLocation', call);
  return project.now(awaited(result, project)) === project.now(awaited(callType, project));
}
