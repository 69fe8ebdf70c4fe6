import type ts from 'typescript';
import type { Member } from '../../format';
import { docOf } from '../comments';
import type { Asking, Language } from '../compilers/compiler';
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
export function hasObjectFlag(type: ts.Type, flags: ts.ObjectFlags, { TypeFlags }: Language): boolean {
  return Boolean(type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & flags);
}

/** Reads the members of an object type, or of an intersection of them. */
export function* readObject(type: ts.Type, project: Project): Asking<Shape> {
  const { program, language } = project;
  const symbol = yield* program.symbolOf(type);
  const declarations = symbol ? yield* program.declarationsOf(symbol) : [];
  const declaration = project.firstOf(declarations);
  const isInstance = hasObjectFlag(
    type,
    language.ObjectFlags.ClassOrInterface | language.ObjectFlags.Reference,
    language,
  );
  const written = isInstance ? writtenFields(type, declarations, language) : undefined;
  const properties = written ?? (yield* fieldsOfType(type, project));
  const names = new Set(properties.map(({ name }) => name));
  const known = yield* shapeByMembers(properties, project);
  if (known) return known;

  const indexes = written ? [] : yield* program.indexesOf(type);
  const byNumber = indexes.find(({ key }) => key.flags & language.TypeFlags.Number);
  if (byNumber && names.has('length') && names.has('concat')) return { kind: 'array', of: byNumber.value };

  const ownClass = isInstance ? declarations.find((node) => isClassNode(node, language)) : undefined;
  const toJson = properties.find(({ name }) => name === 'toJSON');
  const json = toJson && (yield* resultOf(yield* typeOfField(toJson, project), project));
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
    ownerOf(declaration) === 'language' && /Generator|Iterator|AsyncIterable/.test(symbol?.name ?? '');
  if (isBuiltIn || isIterator || ownerOf(toJson?.declaration) !== 'app') {
    return { ...shape, opaque: (declaration && declaredName(declaration)) ?? 'The value' };
  }

  const plain = !isInstance && declaration !== undefined && isValueNode(declaration, language);
  const copied = plain ? yield* hiddenFields(properties, project) : [];
  // The language's own members of a class, such as an Error's message and stack, are not enumerable.
  const isField = (property: SourceField): boolean =>
    property !== toJson && !(ownClass && ownerOf(property.declaration) === 'language');
  const ordered = inSourceOrder([...properties.filter(isField), ...copied], declaration, project);
  const members = yield* program.all(ordered.map((property) => readMember(property, ownClass, project)));
  const hasLostBase = isInstance && declaration && (yield* extendsUnresolved(declaration, project));
  const values = hasLostBase
    ? 'unresolved'
    : indexes.find(({ key }) => !(key.flags & language.TypeFlags.ESSymbolLike))?.value;
  return Object.assign(shape, {
    members: members.filter((member) => member !== undefined),
    values,
    plain: plain || undefined,
  });
}

/** The compiler gives such a type just its own members, with no sign that others are missing. */
function* extendsUnresolved(node: ts.Node, { program, language }: Project): Asking<boolean> {
  const clauses = [...((node as Partial<ts.InterfaceDeclaration>).heritageClauses ?? [])];
  for (const base of clauses.find(({ token }) => token === language.SyntaxKind.ExtendsKeyword)?.types ?? []) {
    const type = yield* program.ask(
      'getTypeAtLocation',
      isClassNode(node, language) ? base.expression : base,
    );
    if (simpleShape(type, language) === 'unresolved') return true;
  }
  return false;
}

/** A literal, or the rest of a destructuring: the two ways in which code makes an object with no class. */
function isValueNode(node: ts.Node, language: Language): boolean {
  return language.isObjectLiteralExpression(node) || language.isBindingElement(node);
}

function* readMember(
  field: SourceField,
  ownClass: ts.ClassLikeDeclaration | undefined,
  project: Project,
): Asking<ObjectShape['members'][number] | undefined> {
  const { language } = project;
  const { SyntaxKind, TypeFlags } = language;
  const { name, optional, declaration } = field;
  const owner = ownerNode(declaration, language);
  const declaringClass = owner && isClassNode(owner, language) ? owner : undefined;
  const isInLiteral = owner !== undefined && language.isObjectLiteralExpression(owner);
  const isMethod =
    declaration?.kind === SyntaxKind.MethodDeclaration || declaration?.kind === SyntaxKind.MethodSignature;
  const isAccessor =
    declaration?.kind === SyntaxKind.GetAccessor || declaration?.kind === SyntaxKind.SetAccessor;
  // A method is sent only under a decorator, and reading the others could lead anywhere.
  if (isMethod && !isInLiteral && decoratorsOn(declaration, language).length === 0) return undefined;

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
    hidden: (declaration && isHidden(declaration, language)) || undefined,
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
