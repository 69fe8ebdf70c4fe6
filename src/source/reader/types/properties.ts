import type ts from 'typescript';
import type { Query } from '../compilers/compiler';
import { ownerNode } from '../declarations';
import type { Project } from '../project';
import { hasObjectFlag } from './read-object';
import type { Part } from './reading';
import { declaredName, isClassNode, isHidden, keywordType } from '../syntax';

/** The names of symbol keys and `#private` fields, which JSON never holds. */
const NEVER_SERIALIZED = /^(__[@#]|#)/;

/** A property of an object type. */
export type SourceField = {
  name: string;
  optional: boolean;
  declaration: ts.Declaration | undefined;
} & ({ symbol: ts.Symbol } | { annotation: ts.TypeNode; owner?: ts.Type });

/** A shortcut: the properties of an interface that is a plain list of them, read from its syntax. Undefined for any other type. */
export function fieldsFromSyntax(
  type: ts.Type,
  [node, ...others]: readonly ts.Declaration[],
  { ts, usesShortcuts }: Project,
): SourceField[] | undefined {
  if (
    !usesShortcuts ||
    !node ||
    others.length > 0 ||
    !ts.isInterfaceDeclaration(node) ||
    node.heritageClauses
  )
    return undefined;
  const fields: SourceField[] = [];
  for (const member of node.members) {
    const name = declaredName(member);
    if (member.kind !== ts.SyntaxKind.PropertySignature || name === undefined) return undefined;
    // TypeScript 7 has another name for the question mark.
    const {
      type: annotation,
      questionToken,
      postfixToken,
    } = member as ts.PropertySignature & { postfixToken?: ts.Node };
    if (!annotation) return undefined;
    const optional = Boolean(postfixToken ?? questionToken);
    // An annotation alone lacks a generic's type arguments, and the undefined of an optional property.
    const needsChecker = optional || (node.typeParameters && !keywordType(annotation, ts));
    fields.push({ name, optional, declaration: member, annotation, owner: needsChecker ? type : undefined });
  }
  return fields;
}

/** The properties of any type, as the compiler sees them. */
export function* fieldsOfType(type: ts.Type, project: Project): Query<SourceField[]> {
  const fields: SourceField[] = [];
  for (const symbol of yield* project.program.query('getPropertiesOfType', type)) {
    const { name, flags } = symbol;
    if (NEVER_SERIALIZED.test(name)) continue;
    const optional = Boolean(flags & project.ts.SymbolFlags.Optional);
    fields.push({ name, optional, declaration: yield* project.declarationOf(symbol), symbol });
  }
  return fields;
}

/** The type of a property. */
export function* typeOfField(field: SourceField, { program, ts }: Project): Query<Part> {
  if ('symbol' in field) return yield* program.query('getTypeOfSymbol', field.symbol);
  const { name, annotation, owner } = field;
  if (owner) return (yield* program.typeOfProperty(owner, name)) ?? 'any';
  return keywordType(annotation, ts) ?? (yield* program.query('getTypeAtLocation', annotation));
}

/** The `private` and `protected` fields that a spread copies, although the type of `{ ...user }` lacks them. */
export function* hiddenFields(fields: SourceField[], project: Project): Query<SourceField[]> {
  const { program, ts } = project;
  const names = new Set(fields.map(({ name }) => name));
  const hidden = new Map<string, SourceField>();
  for (const owner of new Set(fields.map(({ declaration }) => ownerNode(declaration, ts)))) {
    if (!owner || !isClassNode(owner, ts)) continue;
    for (const field of yield* fieldsOfType(yield* program.query('getTypeAtLocation', owner), project)) {
      const { name, declaration } = field;
      const isField =
        declaration?.kind === ts.SyntaxKind.PropertyDeclaration ||
        declaration?.kind === ts.SyntaxKind.Parameter;
      if (isField && isHidden(declaration, ts) && !names.has(name)) hidden.set(name, field);
    }
  }
  return [...hidden.values()];
}

/** The return type of a function's type; undefined for a type that cannot be called. */
export function* resultOf(type: Part, project: Project): Query<ts.Type | undefined> {
  const signature = yield* signatureOf(type, project);
  return signature && (yield* project.program.query('getReturnTypeOfSignature', signature));
}

/** The first signature of a function's type. */
export function* signatureOf(type: Part, { program, ts }: Project): Query<ts.Signature | undefined> {
  if (typeof type === 'string') return undefined;
  const parts = type.flags & ts.TypeFlags.Union ? yield* program.partsOf(type) : [type];
  const callable = parts.find((part) => hasObjectFlag(part, ts.ObjectFlags.Anonymous, ts));
  return callable && (yield* program.query('getSignaturesOfType', callable, ts.SignatureKind.Call))[0];
}
