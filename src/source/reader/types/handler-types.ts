import type ts from 'typescript';
import type { Asking, Language } from '../compilers/compiler';
import type { Project } from '../project';
import type { ControllerScope } from '../read-controller';
import { hasObjectFlag } from './read-object';
import { simpleShape } from './read-type';
import type { Part } from './reading';
import { keywordType, textOf } from '../syntax';

/** The types of some annotations, awaited. Each question to TypeScript 7 costs, so none is asked twice. */
export function* writtenTypes(
  nodes: (ts.TypeNode | undefined)[],
  { project, annotated }: ControllerScope,
): Asking<Part[]> {
  const types: Part[] = [];
  for (const written of nodes) {
    const node = written && withoutPromise(written, project.language);
    if (!node) {
      types.push('never');
      continue;
    }
    const text = textOf(node);
    const known = keywordType(node, project.language) ?? annotated.get(text);
    const type = known ?? (yield* awaited(yield* project.program.ask('getTypeAtLocation', node), project));
    // `typeof` can name one of the handler's own parameters.
    if (!text.includes('typeof')) annotated.set(text, type);
    types.push(type);
  }
  return types;
}

/** A method's awaited result and then its parameters, as the controller sees them. */
export function* signatureTypes(
  key: string,
  code: ts.FunctionLikeDeclaration,
  { project, lineage }: ControllerScope,
): Asking<Part[]> {
  const { program, language } = project;
  const [controller] = lineage;
  const instance = controller && (yield* program.ask('getTypeAtLocation', controller));
  const method = instance && (yield* program.ask('getPropertyOfType', instance, key));
  const type = method && (yield* program.ask('getTypeOfSymbol', method));
  const signatures = type ? yield* program.ask('getSignaturesOfType', type, language.SignatureKind.Call) : [];
  // The server calls the implementation, which is none of the overloads.
  const signature =
    signatures.length > 1 && code.body
      ? yield* program.ask('getSignatureFromDeclaration', code)
      : signatures.at(-1);
  if (!signature) return [];
  const parameters = yield* program.parametersOf(signature);
  const result = yield* awaited(yield* program.ask('getReturnTypeOfSignature', signature), project);
  return [
    result,
    ...(yield* program.all(parameters.map((parameter) => program.ask('getTypeOfSymbol', parameter)))),
  ];
}

/** The type that a promise resolves to, or the type itself. */
export function* awaited(part: Part, { program, language }: Project): Asking<Part> {
  if (typeof part === 'string' || simpleShape(part, language)) return part;
  if (isDeclaredType(part, language)) return part;
  return (yield* program.ask('getAwaitedType', part)) ?? part;
}

/** Whether a type is a class or interface as it was declared. It has its name, and is taken for no promise. */
export function isDeclaredType(part: Part, language: Language): boolean {
  return typeof part !== 'string' && hasObjectFlag(part, language.ObjectFlags.ClassOrInterface, language);
}

function withoutPromise(node: ts.TypeNode, language: Language): ts.TypeNode {
  const isPromise = language.isTypeReferenceNode(node) && textOf(node.typeName) === 'Promise';
  return (isPromise && node.typeArguments?.[0]) || node;
}
