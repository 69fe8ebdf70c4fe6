import type ts from 'typescript';
import { compareText } from '../../support/names';
import type { LeafType, Member } from '../format';
import { docOf } from './comments';
import type { Asking, Language } from './compiler';
import { compareLocations, type Location, type Project } from './project';
import type { ObjectShape, Shape } from './reading';
import { declaredName, decoratorsOn, initializerOf, isClassNode, isHidden } from './syntax';

/** Types that are known by their members, as they go by many names. The first that fits counts. */
const KNOWN_BY_MEMBERS: [LeafType, string[]][] = [
  ['exchange', ['setHeader', 'writeHead']],
  ['exchange', ['redirect', 'lastModified', 'flushHeaders']],
  ['buffer', ['readUInt8', 'byteOffset']],
  ['stream', ['pipe', 'on']],
  ['promise', ['then', 'catch']],
];

/** Symbols and `#private` fields, which JSON never holds. */
const UNSPELLABLE = /^(__[@#]|#)/;

interface Property {
  symbol: ts.Symbol;
  declaration: ts.Declaration | undefined;
}

/** Whether a type is an object type with one of these flags. */
export function hasObjectFlag(type: ts.Type, flags: ts.ObjectFlags, { TypeFlags }: Language): boolean {
  return Boolean(type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & flags);
}

/** Reads the members of an object type, or of an intersection of them. */
export function* readObject(type: ts.Type, project: Project): Asking<Shape> {
  const { program, language } = project;
  const symbols = yield* program.ask('getPropertiesOfType', type);
  const names = new Set(symbols.map(({ name }) => name));
  const known = KNOWN_BY_MEMBERS.find(([, needed]) => needed.every((name) => names.has(name)));
  if (known) return known[0];

  const indexes = yield* program.indexesOf(type);
  const byNumber = indexes.find(({ key }) => key.flags & language.TypeFlags.Number);
  if (byNumber && names.has('length') && names.has('concat')) return { kind: 'array', of: byNumber.value };

  const symbol = yield* program.symbolOf(type);
  const declaration = yield* project.declarationOf(symbol);
  const isInstance = hasObjectFlag(
    type,
    language.ObjectFlags.ClassOrInterface | language.ObjectFlags.Reference,
    language,
  );
  const ownClass = isInstance ? yield* project.classOf(type) : undefined;
  const properties = yield* program.all(
    symbols.filter(({ name }) => !UNSPELLABLE.test(name)).map((each) => declared(each, project)),
  );
  const toJson = properties.find((property) => property.symbol.name === 'toJSON');
  const json = toJson && (yield* resultOf(yield* program.ask('getTypeOfSymbol', toJson.symbol), project));
  const isGeneric = ownClass?.typeParameters && !hasObjectFlag(type, language.ObjectFlags.Class, language);
  const shape: ObjectShape = {
    kind: 'object',
    members: [],
    class: ownClass,
    generic: isGeneric || undefined,
    json,
  };

  const ownerOf = (node: ts.Node | undefined): Location['owner'] =>
    node ? project.locate(node).owner : 'app';
  // A built-in class is declared as an interface and a variable.
  const isBuiltIn =
    symbol && symbol.flags & language.SymbolFlags.Variable && ownerOf(declaration) !== 'app' && isInstance;
  if (isBuiltIn || ownerOf(toJson?.declaration) !== 'app') {
    return { ...shape, opaque: (declaration && declaredName(declaration)) ?? 'The value' };
  }

  const plain = !isInstance && declaration !== undefined && isValueNode(declaration, language);
  const copied = plain ? yield* hiddenFields(properties, project) : [];
  const ordered = inSourceOrder(
    [...properties.filter((property) => property !== toJson), ...copied],
    declaration,
    project,
  );
  const members = yield* program.all(ordered.map((property) => readMember(property, ownClass, project)));
  const values = indexes.find(({ key }) => !(key.flags & language.TypeFlags.ESSymbolLike))?.value;
  return {
    ...shape,
    members: members.filter((member) => member !== undefined),
    values,
    plain: plain || undefined,
  };
}

function* declared(symbol: ts.Symbol, project: Project): Asking<Property> {
  return { symbol, declaration: yield* project.declarationOf(symbol) };
}

/** The type of `{ ...user }` lacks the private fields, but the spread takes them along. */
function* hiddenFields(properties: Property[], project: Project): Asking<Property[]> {
  const { program, language } = project;
  const names = new Set(properties.map(({ symbol }) => symbol.name));
  const fields: Property[] = [];
  for (const owner of new Set(properties.map(({ declaration }) => ownerNode(declaration, language)))) {
    if (!owner || !isClassNode(owner, language)) continue;
    for (const symbol of yield* program.ask(
      'getPropertiesOfType',
      yield* program.ask('getTypeAtLocation', owner),
    )) {
      const { declaration } = yield* declared(symbol, project);
      const isField =
        symbol.flags & language.SymbolFlags.Property && declaration && isHidden(declaration, language);
      if (!isField || names.has(symbol.name)) continue;
      fields.push({ symbol, declaration });
      names.add(symbol.name);
    }
  }
  return fields;
}

/** A literal, or the rest of a destructuring: the two ways in which code makes an object with no class. */
function isValueNode(node: ts.Node, language: Language): boolean {
  return language.isObjectLiteralExpression(node) || language.isBindingElement(node);
}

/** Compilers list properties in different orders. Here those from elsewhere come first, then the type's own. */
function inSourceOrder(properties: Property[], own: ts.Node | undefined, project: Project): Property[] {
  const nowhere: Location = { file: '', position: 0, owner: 'language' };
  const placed = properties.map((property) => ({
    property,
    isOwn: Number(own !== undefined && ownerNode(property.declaration, project.language) === own),
    location: property.declaration ? project.locate(property.declaration) : nowhere,
  }));
  placed.sort(
    (a, b) =>
      a.isOwn - b.isOwn ||
      compareLocations(a.location, b.location) ||
      compareText(a.property.symbol.name, b.property.symbol.name),
  );
  return placed.map(({ property }) => property);
}

/** What declares a member. A constructor's parameter belongs to the class. */
function ownerNode(member: ts.Node | undefined, language: Language): ts.Node | undefined {
  return member?.kind === language.SyntaxKind.Parameter ? member.parent.parent : member?.parent;
}

function* readMember(
  { symbol, declaration }: Property,
  ownClass: ts.ClassLikeDeclaration | undefined,
  project: Project,
): Asking<ObjectShape['members'][number] | undefined> {
  const { program, language } = project;
  const { SymbolFlags, SyntaxKind, TypeFlags } = language;
  const owner = ownerNode(declaration, language);
  const declaringClass = owner && isClassNode(owner, language) ? owner : undefined;
  const isInLiteral = owner !== undefined && language.isObjectLiteralExpression(owner);
  const isMethod =
    declaration?.kind === SyntaxKind.MethodDeclaration || declaration?.kind === SyntaxKind.MethodSignature;
  const isAccessor =
    declaration?.kind === SyntaxKind.GetAccessor || declaration?.kind === SyntaxKind.SetAccessor;
  // A method is sent only under a decorator, and reading the others could lead anywhere.
  if (isMethod && !isInLiteral && decoratorsOn(declaration, language).length === 0) return undefined;

  const type = yield* program.ask('getTypeOfSymbol', symbol);
  const optional = Boolean(symbol.flags & SymbolFlags.Optional);
  const result = yield* resultOf(type, project);
  let form: Member['form'];
  if (result) form = isMethod && !isInLiteral ? 'method' : 'function';
  else if (isAccessor && declaringClass) form = 'getter';
  // Without strictNullChecks, `{ owner: null }` is how a value that is filled in later starts.
  const isPlaceholder =
    project.isLoose &&
    type.flags & TypeFlags.Null &&
    declaration &&
    !('type' in declaration && declaration.type);
  return {
    key: symbol.name,
    type: isPlaceholder ? 'any' : (result ?? type),
    optional: optional || undefined,
    form,
    hidden: (declaration && isHidden(declaration, language)) || undefined,
    initialized: (declaringClass && declaration && initializerOf(declaration) !== undefined) || undefined,
    from: declaringClass === ownClass ? undefined : declaringClass,
    doc: docOf(project.commentOn(declaration)),
  };
}

/** What a value gives when it is called; undefined if it is no function. */
function* resultOf(type: ts.Type, project: Project): Asking<ts.Type | undefined> {
  const { program, language } = project;
  const parts = type.flags & language.TypeFlags.Union ? yield* program.partsOf(type) : [type];
  const callable = parts.find((part) => hasObjectFlag(part, language.ObjectFlags.Anonymous, language));
  const [signature] = callable
    ? yield* program.ask('getSignaturesOfType', callable, language.SignatureKind.Call)
    : [];
  return signature && (yield* program.ask('getReturnTypeOfSignature', signature));
}
