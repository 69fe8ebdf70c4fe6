import type ts from 'typescript';
import { textOf, walkSyntax } from '../syntax';
import type { Interpreter } from './interpreter/interpreter';
import type { HttpValue } from './interpreter/values';

/** A rest parameter, or one whose name or type is that of Express's request or response. */
const EXPRESS_PARAMETER = /^\.\.\.|^_?re[qs]|\b(Request|Response)\b/;

/**
 * The server that a middleware is written for. Koa passes the context and `next`. Express passes three arguments, of
 * which a function may name only the request and the response.
 */
export function serverOf(
  parameters: readonly ts.ParameterDeclaration[],
  interpreter: Interpreter,
): HttpValue['server'] {
  const [, second] = parameters;
  const isExpress =
    parameters.length > 2 ||
    parameters.some((parameter) => EXPRESS_PARAMETER.test(textOf(parameter))) ||
    (second !== undefined && isUsedAsObject(second, interpreter));
  return isExpress ? 'express' : 'koa';
}

function isUsedAsObject(
  parameter: ts.ParameterDeclaration,
  { project: { ts }, names }: Interpreter,
): boolean {
  let isUsed = false;
  walkSyntax(parameter.parent, (node) => {
    isUsed ||= ts.isPropertyAccessExpression(node) && names.declarationOf(node.expression) === parameter;
  });
  return isUsed;
}
