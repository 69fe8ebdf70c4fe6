// What a call gives back where its code is not followed.
import type ts from 'typescript';
import type { TypeScript } from '../compilers/compiler';
import type { Project } from '../project';
import { resultsOf, textOf } from '../syntax';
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

/** How the result of a method of `Array` or `Promise` is made from an expression in the call. */
type BuiltInCall =
  | { gives: 'the value' | 'an element of' | 'some elements of'; value: ts.Expression }
  | { gives: 'a list of'; values: ts.Expression[] };

/** Recognizes the methods of `Array` and `Promise` that pass values on. `callback` is the call's function argument. */
export function builtInCall(
  { expression: callee, arguments: [first] }: ts.CallExpression,
  callback: ts.FunctionLikeDeclaration | undefined,
  ts: TypeScript,
): BuiltInCall | undefined {
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const [method, value] = [callee.name.text, callee.expression];
  if (first && /^Promise\.(all|resolve)$/.test(textOf(callee))) return { gives: 'the value', value: first };
  if (method === 'map' && callback) return { gives: 'a list of', values: resultsOf(callback, ts) };
  if (/^(filter|slice|sort|toSorted|reverse|toReversed)$/.test(method))
    return { gives: 'some elements of', value };
  // Without a callback, `find` is a repository's.
  const picksOne = /^(findLast|at|pop|shift)$/.test(method) || (method === 'find' && callback !== undefined);
  return picksOne ? { gives: 'an element of', value } : undefined;
}
