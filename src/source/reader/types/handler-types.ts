import type ts from 'typescript';
import type { Query } from '../compilers/compiler';
import type { ControllerScope } from '../read-handler';
import { unwrapped } from '../syntax';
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

/** Reads a handler's types. As a shortcut it uses the annotations where they are complete, since the signature takes a dozen queries. */
export function* handlerTypes(handler: BoundHandler, scope: ControllerScope): Query<HandlerTypes> {
  const { node, code, bound } = handler;
  const { project, controller, annotationTypes } = scope;
  const isAnnotated = (parameter: ts.ParameterDeclaration | undefined): boolean =>
    !parameter || parameter.type !== undefined;
  // An inherited handler's annotations may name the base class's type parameters.
  const isAsWritten =
    node.parent === controller &&
    !code.typeParameters &&
    (code.type ?? node === code) &&
    bound.every(isAnnotated);
  if (!isAsWritten || !project.usesShortcuts) return yield* signatureTypes(handler, scope);

  const result = code.type
    ? yield* annotationTypes.of(code.type, controller)
    : yield* inferredResult(code, scope);
  const parameters: Part[] = [];
  for (const parameter of bound)
    parameters.push(parameter?.type ? yield* annotationTypes.of(parameter.type, controller) : 'never');
  return { result, parameters };
}

/** To infer a result the checker goes through the whole body. A handler that only passes on a call's object needs no inferring. */
function* inferredResult(
  code: ts.FunctionLikeDeclaration,
  { project, controller, annotationTypes }: ControllerScope,
): Query<Part> {
  const { ts } = project;
  const [first] = code.body && ts.isBlock(code.body) && !code.asteriskToken ? code.body.statements : [];
  const result =
    first && ts.isReturnStatement(first) && first.expression
      ? unwrapped(first.expression, ts, false)
      : undefined;
  const type =
    result && ts.isCallExpression(result)
      ? yield* annotationTypes.ofExpression(result, controller)
      : undefined;
  // Any other type may be widened.
  if (typeof type === 'object' && type.flags & ts.TypeFlags.Object) return type;
  const signature = yield* project.program.query('getSignatureFromDeclaration', code);
  return signature
    ? yield* awaited(yield* project.program.query('getReturnTypeOfSignature', signature), project)
    : 'any';
}

/** A handler's types from its signature, with the controller's type arguments applied. */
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
