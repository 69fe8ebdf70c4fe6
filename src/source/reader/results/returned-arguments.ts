import type ts from 'typescript';
import { valueOfProperty } from '../assignments';
import type { TypeScript } from '../compilers/compiler';
import { declaredName, parametersOf, resultsOf, unwrapped } from '../syntax';

/** The arguments of a call that may be part of its result, each with its parameter. */
export function returnedArguments(
  call: ts.CallExpression,
  code: ts.FunctionLikeDeclaration,
  ts: TypeScript,
): [ts.ParameterDeclaration, ts.Expression][] {
  const returned = returnedParameters(code, ts);
  return parametersOf(code).flatMap((parameter, index) => {
    const argument = call.arguments[index];
    return argument && returned.includes(parameter) ? [[parameter, argument]] : [];
  });
}

/**
 * The parameters whose arguments may be part of a function's result: all of a generic's, and those with a named type
 * that another function returns, bare or in an object literal.
 */
function returnedParameters(code: ts.FunctionLikeDeclaration, ts: TypeScript): ts.ParameterDeclaration[] {
  const parameters = parametersOf(code).filter(({ dotDotDotToken }) => !dotDotDotToken);
  if (code.typeParameters) return parameters;
  const typed = parameters.filter(({ type }) => type && hasNamedType(type, ts));
  const names = typed.length > 0 ? resultsOf(code, ts).flatMap((result) => namesIn(result, ts)) : [];
  return typed.filter((parameter) => names.includes(declaredName(parameter) ?? ''));
}

function hasNamedType(type: ts.TypeNode, ts: TypeScript): boolean {
  if (ts.isUnionTypeNode(type)) return type.types.some((each) => hasNamedType(each, ts));
  return ts.isArrayTypeNode(type) ? hasNamedType(type.elementType, ts) : ts.isTypeReferenceNode(type);
}

/** The variables that an expression is, or holds whole. */
function namesIn(expression: ts.Expression, ts: TypeScript): string[] {
  const node = unwrapped(expression, ts);
  if (ts.isIdentifier(node)) return [node.text];
  if (!ts.isObjectLiteralExpression(node)) return [];
  return [...node.properties].flatMap((property) => {
    const value = ts.isSpreadAssignment(property) ? property.expression : valueOfProperty(property, ts);
    return value ? namesIn(value, ts) : [];
  });
}
