import type ts from 'typescript';
import type { Query, TypeScript } from '../compilers/compiler';
import type { Project } from '../project';
import type { ControllerScope } from '../read-handler';
import { textOf, unwrapped } from '../syntax';
import { awaited } from './awaited';
import type { Part } from './reading';

/** A handler, and for each of its parameters the declaration if its type is wanted. */
export interface BoundHandler {
  key: string;
  node: ts.ClassElement;
  code: ts.FunctionLikeDeclaration;
  bound: (ts.ParameterDeclaration | undefined)[];
}

/** The types of a handler, with its result awaited. */
export interface HandlerTypes {
  result: Part;
  parameters: Part[];
}

/** The annotations are read where they tell all, as the signature takes a dozen questions. */
export function* handlerTypes(handler: BoundHandler, scope: ControllerScope): Query<HandlerTypes> {
  const { node, code, bound } = handler;
  const { project, controller, written } = scope;
  const isTold = (parameter: ts.ParameterDeclaration | undefined): boolean =>
    !parameter || parameter.type !== undefined;
  // An inherited handler's annotations may name the base class's type parameters.
  const isAsWritten =
    node.parent === controller && !code.typeParameters && (code.type ?? node === code) && bound.every(isTold);
  if (!isAsWritten) return yield* signatureTypes(handler, scope);

  const result = code.type ? yield* written.of(code.type, controller) : yield* inferredResult(code, project);
  const parameters: Part[] = [];
  for (const parameter of bound)
    parameters.push(parameter?.type ? yield* written.of(parameter.type, controller) : 'never');
  return { result, parameters };
}

/** To infer a result the compiler checks every argument of a call, which the type of the call itself does not need. */
function* inferredResult(code: ts.FunctionLikeDeclaration, project: Project): Query<Part> {
  const call = onlyResultOf(code, project.ts);
  const type = call && (yield* awaited(yield* project.program.query('getTypeAtLocation', call), project));
  // Only an object is sure not to be widened.
  if (typeof type === 'object' && type.flags & project.ts.TypeFlags.Object) return type;
  const signature = yield* project.program.query('getSignatureFromDeclaration', code);
  return signature
    ? yield* awaited(yield* project.program.query('getReturnTypeOfSignature', signature), project)
    : 'any';
}

/** The call that a function ends by returning, if it returns nothing else. */
function onlyResultOf(code: ts.FunctionLikeDeclaration, ts: TypeScript): ts.Node | undefined {
  const last = code.body && ts.isBlock(code.body) ? code.body.statements.at(-1) : undefined;
  if (!last || !ts.isReturnStatement(last) || !last.expression || code.asteriskToken) return undefined;
  // A bare `return` has no expression to be found by, so the word is counted.
  const isOnly = textOf(code).match(/\breturn\b/g)?.length === 1;
  const isCall = ts.isCallExpression(unwrapped(last.expression, ts));
  return isOnly && isCall ? last.expression : undefined;
}

/** The types as the controller sees them. */
function* signatureTypes(
  { key, code }: BoundHandler,
  { project, controller }: ControllerScope,
): Query<HandlerTypes> {
  const { program, ts } = project;
  const instance = yield* program.query('getTypeAtLocation', controller);
  const method = yield* program.query('getPropertyOfType', instance, key);
  const type = method && (yield* program.query('getTypeOfSymbol', method));
  const signatures = type ? yield* program.query('getSignaturesOfType', type, ts.SignatureKind.Call) : [];
  // The server calls the implementation, which is none of the overloads.
  const signature =
    signatures.length > 1 && code.body
      ? yield* program.query('getSignatureFromDeclaration', code)
      : signatures.at(-1);
  if (!signature) return { result: 'any', parameters: [] };
  const parameters = yield* program.parametersOf(signature);
  const result = yield* awaited(yield* program.query('getReturnTypeOfSignature', signature), project);
  return {
    result,
    parameters: yield* program.all(
      parameters.map((parameter) => program.query('getTypeOfSymbol', parameter)),
    ),
  };
}
