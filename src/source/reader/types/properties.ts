import type ts from 'typescript';
import { compareText } from '../../../support/names';
import type { Query, TypeScript } from '../compilers/compiler';
import { compareLocations, type Location, type Project } from '../project';
import { hasObjectFlag } from './read-object';
import type { Part } from './reading';
import { declaredName, isClassNode, isHidden, keywordType } from '../syntax';

/** Symbols and `#private` fields, which JSON never holds. */
const UNSPELLABLE = /^(__[@#]|#)/;

/** A property of an object type. */
export type SourceField = {
  name: string;
  optional: boolean;
  declaration: ts.Declaration | undefined;
} & ({ symbol: ts.Symbol } | { annotation: ts.TypeNode; instance?: ts.Type });

/** The properties of an interface that is nothing but a list of them. The compiler need not be asked for these. */
export function writtenFields(
  type: ts.Type,
  [node, ...others]: readonly ts.Declaration[],
  ts: TypeScript,
): SourceField[] | undefined {
  if (!node || others.length > 0 || !ts.isInterfaceDeclaration(node) || node.heritageClauses)
    return undefined;
  // What a generic's annotations mean depends on its type arguments.
  const instance = node.typeParameters && type;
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
    fields.push({
      name,
      optional: Boolean(postfixToken ?? questionToken),
      declaration: member,
      annotation,
      instance,
    });
  }
  return fields;
}

/** The properties of any type, as the compiler sees them. */
export function* fieldsOfType(type: ts.Type, project: Project): Query<SourceField[]> {
  const fields: SourceField[] = [];
  for (const symbol of yield* project.program.query('getPropertiesOfType', type)) {
    const { name, flags } = symbol;
    if (UNSPELLABLE.test(name)) continue;
    const optional = Boolean(flags & project.ts.SymbolFlags.Optional);
    fields.push({ name, optional, declaration: yield* project.declarationOf(symbol), symbol });
  }
  return fields;
}

/** The type of a property. */
export function* typeOfField(field: SourceField, { program, ts }: Project): Query<Part> {
  if ('symbol' in field) return yield* program.query('getTypeOfSymbol', field.symbol);
  const { name, annotation, instance } = field;
  const keyword = keywordType(annotation, ts);
  if (keyword) return keyword;
  return instance
    ? ((yield* program.typeOfProperty(instance, name)) ?? 'any')
    : yield* program.query('getTypeAtLocation', annotation);
}

/** The type of `{ ...user }` lacks the private fields, but the spread takes them along. */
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

/** Compilers list properties in different orders. Here those from elsewhere come first, then the type's own. */
export function inSourceOrder(
  properties: SourceField[],
  own: ts.Node | undefined,
  project: Project,
): SourceField[] {
  const nowhere: Location = { file: '', position: 0, owner: 'ts' };
  const placed = properties.map((property) => ({
    property,
    isOwn: Number(own !== undefined && ownerNode(property.declaration, project.ts) === own),
    location: property.declaration ? project.locate(property.declaration) : nowhere,
  }));
  placed.sort(
    (a, b) =>
      a.isOwn - b.isOwn ||
      compareLocations(a.location, b.location) ||
      compareText(a.property.name, b.property.name),
  );
  return placed.map(({ property }) => property);
}

/** What declares a member. A constructor's parameter belongs to the class. */
export function ownerNode(member: ts.Node | undefined, ts: TypeScript): ts.Node | undefined {
  return member?.kind === ts.SyntaxKind.Parameter ? member.parent.parent : member?.parent;
}

/** What a value gives when it is called; undefined if it is no function. */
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
