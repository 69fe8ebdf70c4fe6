import type ts from 'typescript';
import type { Member } from '../../format';
import { docOf } from '../comments';
import type { Query, TypeScript } from '../compilers/compiler';
import { annotationOf, ownerNode } from '../declarations';
import { DECLARATION } from '../marks';
import type { Location, Project } from '../project';
import { withAliasRules } from './alias-rules';
import { shapeByMembers } from './known-objects';
import {
  fieldsOfType,
  hiddenFields,
  resultOf,
  typeOfField,
  fieldsFromSyntax,
  type SourceField,
} from './properties';
import { simpleShape } from './read-type';
import { inWrittenOrder, baseTypesOf } from './property-order';
import type { MemberShape, ObjectShape, Shape } from './reading';
import { declaredName, decoratorsOn, initializerOf, isClassNode, isHidden } from '../syntax';
import { transformedType } from './transforms';

/** Whether a type is an object type with one of these flags. */
export function hasObjectFlag(type: ts.Type, flags: ts.ObjectFlags, { TypeFlags }: TypeScript): boolean {
  return Boolean(type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & flags);
}

/** Reads the members of an object type, or of an intersection of them. `instanceOf` is the class of such an intersection. */
export function* readObject(
  type: ts.Type,
  project: Project,
  instanceOf?: ts.ClassLikeDeclaration,
): Query<Shape> {
  const { program, ts } = project;
  const symbol = yield* program.symbolOf(type);
  const declarations = symbol ? yield* program.declarationsOf(symbol) : [];
  const declaration = project.firstOf(declarations);
  const isInstance = hasObjectFlag(type, ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference, ts);
  const written = isInstance ? fieldsFromSyntax(type, declarations, project) : undefined;
  const properties = written ?? (yield* fieldsOfType(type, project));
  const names = new Set(properties.map(({ name }) => name));
  const known = yield* shapeByMembers(properties, project);
  if (known) return known;

  const indexes = written ? [] : yield* program.indexesOf(type);
  const byNumber = indexes.find(({ key }) => key.flags & ts.TypeFlags.Number);
  if (byNumber && names.has('length') && names.has('concat')) return { kind: 'array', of: byNumber.value };

  const ownClass = isInstance ? declarations.find((node) => isClassNode(node, ts)) : instanceOf;
  const toJson = properties.find(({ name }) => name === 'toJSON');
  const json = toJson && (yield* resultOf(yield* typeOfField(toJson, project), project));
  const isGeneric =
    instanceOf !== undefined || (ownClass?.typeParameters && !hasObjectFlag(type, ts.ObjectFlags.Class, ts));
  const shape: ObjectShape = {
    kind: 'object',
    type,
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
  const record = project.orms.recordOf(type, properties);
  if (record) {
    const { fields: unordered, complete, ...marks } = record;
    const fields = yield* inWrittenOrder(unordered, type, project);
    const members = yield* program.all(fields.map((field) => readMember(field, undefined, project)));
    const data = members.flatMap((member) => (member && !member.form ? { ...member, from: undefined } : []));
    const own = ownerOf(toJson?.declaration) === 'app' ? json : undefined;
    return { kind: 'object', type, ...marks, members: complete?.(data) ?? data, json: own };
  }
  const isIterator =
    ownerOf(declaration) === 'ts' && /Generator|Iterator|AsyncIterable/.test(symbol?.name ?? '');
  if (isBuiltIn || isIterator || ownerOf(toJson?.declaration) !== 'app') {
    return { ...shape, opaque: (declaration && declaredName(declaration)) ?? 'The value' };
  }

  const plain = !isInstance && declaration !== undefined && isValueNode(declaration, ts);
  const copied = plain ? yield* hiddenFields(properties, project) : [];
  // The built-in members of a class, such as an Error's message and stack, are not enumerable.
  const isField = (property: SourceField): boolean =>
    property !== toJson && !(ownClass && ownerOf(property.declaration) === 'ts');
  const fields = [...properties.filter(isField), ...copied];
  const ordered = written ? fields : yield* inWrittenOrder(fields, type, project);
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

/** Whether a declaration extends a type that cannot be found. The compiler then lists just its own members, with no sign that others are missing. */
function* extendsUnresolved(node: ts.Node, project: Project): Query<boolean> {
  const { program, ts } = project;
  for (const base of baseTypesOf(node, project)) {
    const type = yield* program.query('getTypeAtLocation', isClassNode(node, ts) ? base.expression : base);
    if (simpleShape(type, ts) === 'unresolved') return true;
  }
  return false;
}

/** Whether a node makes an object with no class: a literal, or the rest of a destructuring. */
function isValueNode(node: ts.Node, ts: TypeScript): boolean {
  return ts.isObjectLiteralExpression(node) || ts.isBindingElement(node);
}

function* readMember(
  field: SourceField,
  ownClass: ts.ClassLikeDeclaration | undefined,
  project: Project,
): Query<MemberShape | undefined> {
  const { ts } = project;
  const { SyntaxKind } = ts;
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

  const annotation = annotationOf(declaration);
  const type = yield* typeOfField(field, project);
  const result = yield* resultOf(type, project);
  let form: Member['form'];
  if (result) form = isMethod && !isInLiteral ? 'method' : 'function';
  else if (isAccessor && declaringClass) form = 'getter';
  // An ORM's own comments are written for its users, and not for those of the API.
  const isFromOrm = declaration && project.orms.declares(declaration);
  const doc = isFromOrm ? undefined : docOf(project.commentOn(declaration));
  const rules = yield* withAliasRules(doc?.rules, annotation, type, project);
  return {
    [DECLARATION]: declaration,
    key: name,
    type: result ?? type,
    optional: optional || undefined,
    form,
    hidden: (declaration && isHidden(declaration, ts)) || undefined,
    initialized: (declaringClass && declaration && initializerOf(declaration) !== undefined) || undefined,
    from: declaringClass === ownClass ? undefined : declaringClass,
    transformed: declaringClass && declaration && (yield* transformedType(declaration, type, project)),
    doc: rules ? { ...doc, rules } : doc,
  };
}
