import type ts from 'typescript';
import type { Member } from '../../format';
import { docOf } from '../comments';
import type { Query, TypeScript } from '../compilers/compiler';
import type { Location, Project } from '../project';
import { withAliasRules } from './alias-rules';
import { recordFields, recordKindOf, shapeByMembers } from './known-objects';
import {
  fieldsOfType,
  hiddenFields,
  inSourceOrder,
  ownerNode,
  resultOf,
  typeOfField,
  writtenFields,
  type SourceField,
} from './properties';
import { simpleShape } from './read-type';
import { DECLARATION, type Declared, type ObjectShape, type Shape } from './reading';
import { declaredName, decoratorsOn, initializerOf, isClassNode, isHidden } from '../syntax';
import { transformedType } from './transforms';

/** Whether a type is an object type with one of these flags. */
export function hasObjectFlag(type: ts.Type, flags: ts.ObjectFlags, { TypeFlags }: TypeScript): boolean {
  return Boolean(type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & flags);
}

/** Reads the members of an object type, or of an intersection of them. */
export function* readObject(type: ts.Type, project: Project): Query<Shape> {
  const { program, ts } = project;
  const symbol = yield* program.symbolOf(type);
  const declarations = symbol ? yield* program.declarationsOf(symbol) : [];
  const declaration = project.firstOf(declarations);
  const isInstance = hasObjectFlag(type, ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference, ts);
  const written = isInstance ? writtenFields(type, declarations, ts) : undefined;
  const properties = written ?? (yield* fieldsOfType(type, project));
  const names = new Set(properties.map(({ name }) => name));
  const known = yield* shapeByMembers(properties, project);
  if (known) return known;

  const indexes = written ? [] : yield* program.indexesOf(type);
  const byNumber = indexes.find(({ key }) => key.flags & ts.TypeFlags.Number);
  if (byNumber && names.has('length') && names.has('concat')) return { kind: 'array', of: byNumber.value };

  const ownClass = isInstance ? declarations.find((node) => isClassNode(node, ts)) : undefined;
  const toJson = properties.find(({ name }) => name === 'toJSON');
  const json = toJson && (yield* resultOf(yield* typeOfField(toJson, project), project));
  const isGeneric = ownClass?.typeParameters && !hasObjectFlag(type, ts.ObjectFlags.Class, ts);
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
    symbol && symbol.flags & ts.SymbolFlags.Variable && ownerOf(declaration) !== 'app' && isInstance;
  const record = recordKindOf(names);
  if (record) {
    const fields = inSourceOrder(recordFields(properties, project), declaration, project);
    const members = yield* program.all(fields.map((field) => readMember(field, undefined, project)));
    const data = members.flatMap((member) => (member && !member.form ? { ...member, from: undefined } : []));
    const own = ownerOf(toJson?.declaration) === 'app' ? json : undefined;
    return {
      kind: 'object',
      opaque: record === 'mongoose' ? 'A Mongoose document' : 'A Sequelize row',
      record,
      members: data,
      json: own,
    };
  }
  const isIterator =
    ownerOf(declaration) === 'ts' && /Generator|Iterator|AsyncIterable/.test(symbol?.name ?? '');
  if (isBuiltIn || isIterator || ownerOf(toJson?.declaration) !== 'app') {
    return { ...shape, opaque: (declaration && declaredName(declaration)) ?? 'The value' };
  }

  const plain = !isInstance && declaration !== undefined && isValueNode(declaration, ts);
  const copied = plain ? yield* hiddenFields(properties, project) : [];
  // The language's own members of a class, such as an Error's message and stack, are not enumerable.
  const isField = (property: SourceField): boolean =>
    property !== toJson && !(ownClass && ownerOf(property.declaration) === 'ts');
  const ordered = inSourceOrder([...properties.filter(isField), ...copied], declaration, project);
  const members = yield* program.all(ordered.map((property) => readMember(property, ownClass, project)));
  const hasLostBase = isInstance && declaration && (yield* extendsUnresolved(declaration, project));
  const values = hasLostBase
    ? 'unresolved'
    : indexes.find(({ key }) => !(key.flags & ts.TypeFlags.ESSymbolLike))?.value;
  return Object.assign(shape, {
    members: members.filter((member) => member !== undefined),
    values,
    plain: plain || undefined,
  });
}

/** The compiler gives such a type just its own members, with no sign that others are missing. */
function* extendsUnresolved(node: ts.Node, { program, ts }: Project): Query<boolean> {
  const clauses = [...((node as Partial<ts.InterfaceDeclaration>).heritageClauses ?? [])];
  for (const base of clauses.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? []) {
    const type = yield* program.query('getTypeAtLocation', isClassNode(node, ts) ? base.expression : base);
    if (simpleShape(type, ts) === 'unresolved') return true;
  }
  return false;
}

/** A literal, or the rest of a destructuring: the two ways in which code makes an object with no class. */
function isValueNode(node: ts.Node, ts: TypeScript): boolean {
  return ts.isObjectLiteralExpression(node) || ts.isBindingElement(node);
}

function* readMember(
  field: SourceField,
  ownClass: ts.ClassLikeDeclaration | undefined,
  project: Project,
): Query<ObjectShape['members'][number] | undefined> {
  const { ts } = project;
  const { SyntaxKind, TypeFlags } = ts;
  const { name, optional, declaration } = field;
  const owner = ownerNode(declaration, ts);
  const declaringClass = owner && isClassNode(owner, ts) ? owner : undefined;
  const isInLiteral = owner !== undefined && ts.isObjectLiteralExpression(owner);
  const isMethod =
    declaration?.kind === SyntaxKind.MethodDeclaration || declaration?.kind === SyntaxKind.MethodSignature;
  const isAccessor =
    declaration?.kind === SyntaxKind.GetAccessor || declaration?.kind === SyntaxKind.SetAccessor;
  // A method is sent only under a decorator, and reading the others could lead anywhere.
  if (isMethod && !isInLiteral && decoratorsOn(declaration, ts).length === 0) return undefined;

  const annotation = (declaration as Partial<ts.PropertyDeclaration> | undefined)?.type;
  const type = yield* typeOfField(field, project);
  const result = yield* resultOf(type, project);
  let form: Member['form'];
  if (result) form = isMethod && !isInLiteral ? 'method' : 'function';
  else if (isAccessor && declaringClass) form = 'getter';
  // Without strictNullChecks, `{ owner: null }` is how a value that is filled in later starts.
  const isPlaceholder =
    project.isLoose && !annotation && typeof type !== 'string' && type.flags & TypeFlags.Null;
  const doc = docOf(project.commentOn(declaration));
  const rules = yield* withAliasRules(doc?.rules, annotation, type, project);
  const member: ObjectShape['members'][number] & Declared = {
    [DECLARATION]: declaration,
    key: name,
    type: isPlaceholder ? 'any' : (result ?? type),
    optional: optional || undefined,
    form,
    hidden: (declaration && isHidden(declaration, ts)) || undefined,
    initialized: (declaringClass && declaration && initializerOf(declaration) !== undefined) || undefined,
    from: declaringClass === ownClass ? undefined : declaringClass,
    startsNull: isPlaceholder ? true : undefined,
    transformed: declaringClass && declaration && (yield* transformedType(declaration, type, project)),
    doc: rules ? { ...doc, rules } : doc,
    // The writer fills this in, and a spread that adds a key is slow.
    copiedFrom: undefined,
  };
  return member;
}
