import type ts from 'typescript';
import { getOrAdd } from '../../../../support/lists';
import type { Project } from '../../project';
import {
  declaredName,
  functionOf,
  hasModifier,
  initializerOf,
  isAmbient,
  isClassNode,
  withoutCasts,
} from '../../syntax';
import { simpleShape } from '../../types/read-type';
import type { Hierarchy } from './hierarchy';
import type { Names } from './names';
import type { Mutation, SourceIndex } from './source-index';

/** The code that a property may stand for. Both lists are empty if the project has the property but shows no code. */
export interface Implementation {
  /** The classes whose instances may be the holder. */
  classes: ts.ClassLikeDeclaration[];
  /** Other declarations of the property, as in object literals. */
  declarations: ts.Node[];
}

/** Generated code, such as Prisma's client, counts as a library. */
const GENERATED_FILE = /(^|\/)(generated|__generated__)\//;

const NOT_SHOWN: Implementation = { classes: [], declarations: [] };

/** Finds by types what the interpreter cannot find by values: the code behind a member of an unknown object. */
export class Implementations {
  private readonly found = new Map<ts.Node, Implementation | 'library'>();
  private readonly changes = new Map<ts.Node, Mutation[]>();

  constructor(
    private readonly project: Project,
    private readonly names: Names,
    private readonly hierarchy: Hierarchy,
    private readonly index: SourceIndex,
  ) {}

  /** What the property `key` that is read at a place may be; undefined if it is a library's. */
  of(place: ts.Node, key: string): Implementation | undefined {
    const { ts } = this.project;
    const found = ts.isElementAccessExpression(place)
      ? this.find(place, key)
      : getOrAdd(this.found, place, () => this.find(place, key));
    return found === 'library' ? undefined : found;
  }

  /** Whether a declaration describes code that is not the project's to read. */
  isOutside(node: ts.Node): boolean {
    const { file, owner } = this.project.locate(node);
    return owner !== 'app' || GENERATED_FILE.test(file) || isAmbient(node, this.project.ts);
  }

  /** The places that assign or add to a variable or property. */
  changesTo(declaration: ts.Node): readonly Mutation[] {
    const candidates = this.index.changesNamed(declaredName(declaration) ?? '');
    if (candidates.length === 0) return candidates;
    return getOrAdd(this.changes, declaration, () =>
      candidates.filter(({ target }) => this.refersTo(target, declaration)),
    );
  }

  isReassigned(variable: ts.Node): boolean {
    return this.changesTo(variable).some(({ kind }) => kind === 'assign');
  }

  private find(place: ts.Node, key: string): Implementation | 'library' {
    const { project, hierarchy, index } = this;
    const { ts } = project;
    const isDeclared = index.membersNamed(key).length > 0 || index.hasCode(key);
    // Most calls are of names that the project declares nowhere, and take no query.
    if (!isDeclared && this.names.brokenImportsIn(place.getSourceFile()).length === 0) return 'library';
    const isAccess = ts.isPropertyAccessExpression(place) || ts.isElementAccessExpression(place);
    const holder = isAccess ? place.expression : place.parent;
    const type = this.typeOfHolder(holder);
    const shape = simpleShape(type, ts);
    if (shape === 'unresolved' && this.names.brokenImportsIn(place.getSourceFile()).length > 0)
      return NOT_SHOWN;
    const isCalled = ts.isCallExpression(place.parent) && place.parent.expression === place;
    // Loose code that is read with `strict` on has type errors, whose type is as good as `any`.
    if (shape === 'any' || shape === 'unresolved' || shape === 'unknown')
      return isCalled ? this.findByName(key) : 'library';
    if (!isDeclared) return 'library';

    const symbol =
      (ts.isPropertyAccessExpression(place) && project.query('getSymbolAtLocation', place.name)) ||
      project.query('getPropertyOfType', type, key);
    if (!symbol) return shape ? 'library' : NOT_SHOWN;
    const all = project.now(project.program.declarationsOf(symbol));
    const own = all.filter(
      (node) =>
        !this.isOutside(node) || (this.changesTo(node).length > 0 && project.locate(node).owner === 'app'),
    );
    if (own.length === 0) return 'library';
    const typed = hierarchy.classesOf(type);
    const holders = typed.length > 0 ? typed : own.flatMap((node) => this.classesDeclaring(node));
    const classes = holders.filter((node) => hierarchy.memberOf(node, key));
    const declarations = own.flatMap((node) => this.declarationsBehind(node, key, classes.length > 0));
    return { classes, declarations };
  }

  /** Where the holder is `any`, a method is found only if no other has its name. */
  private findByName(key: string): Implementation | 'library' {
    const { project, index } = this;
    if (!index.hasCode(key) || key in String.prototype) return 'library';
    const [only, ...others] = index.membersNamed(key).filter((node) => functionOf(node, project.ts)?.body);
    if (!only || others.length > 0) return NOT_SHOWN;
    const classes = this.classesDeclaring(only);
    return { classes, declarations: classes.length > 0 ? [] : [only] };
  }

  /** The type of the holder of a property, from before any cast to `any`. */
  private typeOfHolder(holder: ts.Node): ts.Type {
    const { project } = this;
    const { ts } = project;
    let type = project.query('getTypeAtLocation', holder);
    const inner = withoutCasts(holder as ts.Expression, ts);
    if (type.flags & ts.TypeFlags.Any && inner !== holder) type = project.query('getTypeAtLocation', inner);
    return type.flags & ts.TypeFlags.Union ? project.query('getNonNullableType', type) : type;
  }

  private classesDeclaring(member: ts.Node): ts.ClassLikeDeclaration[] {
    const { ts } = this.project;
    if (this.isStatic(member)) return [];
    let owner = ts.isParameter(member) ? member.parent.parent : member.parent;
    while (ts.isTypeLiteralNode(owner) || ts.isIntersectionTypeNode(owner)) owner = owner.parent;
    return this.hierarchy.implementersOf(owner);
  }

  /** The declarations with code that a member may be, other than the members of the classes that were found. */
  private declarationsBehind(member: ts.Node, key: string, hasClasses: boolean): ts.Node[] {
    const { ts } = this.project;
    const { parent } = member;
    if (!ts.isInterfaceDeclaration(parent) && !ts.isTypeLiteralNode(parent)) {
      const isOfInstance = (isClassNode(parent, ts) || ts.isParameter(member)) && !this.isStatic(member);
      return isOfInstance && hasClasses ? [] : [member];
    }
    const candidates = this.index
      .membersNamed(key)
      .filter(
        (node) => initializerOf(node) ?? functionOf(node, ts)?.body ?? ts.isShorthandPropertyAssignment(node),
      );
    const literals = candidates.filter((node) => this.isTypedBy(node, member, key));
    const assigned = this.changesTo(member).flatMap(({ sources }) =>
      sources.filter((each) => functionOf(each, ts)),
    );
    if (hasClasses || literals.length > 0 || assigned.length > 0) return [...literals, ...assigned];
    // Nothing names the type, so it is met by structure alone. That is trusted only if one candidate has all its members.
    const keys = [...parent.members].flatMap((each) => declaredName(each) ?? []);
    const matches = candidates.filter((node) =>
      keys.every((name) => this.index.membersNamed(name).some((each) => each.parent === node.parent)),
    );
    const functions = this.index
      .changesNamed(key)
      .flatMap(({ sources }) => sources.filter((each) => functionOf(each, ts)));
    return matches.length + functions.length === 1 ? [...matches, ...functions] : [];
  }

  /** Whether a member of an object literal is written where a type with the given signature is expected. */
  private isTypedBy(member: ts.Node, signature: ts.Node, key: string): boolean {
    const { project } = this;
    const expected =
      project.ts.isObjectLiteralExpression(member.parent) &&
      project.query('getContextualType', member.parent);
    const symbol =
      expected && project.query('getPropertyOfType', project.query('getNonNullableType', expected), key);
    return !!symbol && project.now(project.program.declarationsOf(symbol)).some((node) => node === signature);
  }

  private refersTo(target: ts.Expression, declaration: ts.Node): boolean {
    const { project } = this;
    const { ts } = project;
    if (ts.isIdentifier(target)) return this.names.declarationOf(target) === declaration;
    const isProperty = ts.isParameter(declaration)
      ? ts.isConstructorDeclaration(declaration.parent)
      : !ts.isVariableDeclaration(declaration) && !ts.isBindingElement(declaration);
    if (!isProperty || !ts.isPropertyAccessExpression(target)) return false;
    const isOnThis = target.expression.kind === ts.SyntaxKind.ThisKeyword;
    const owner = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
    if (isOnThis && isClassNode(owner, ts)) {
      let around: ts.Node | undefined = target;
      while (around && !isClassNode(around, ts)) around = around.parent;
      return !!around && this.hierarchy.lineageOf(around).includes(owner);
    }
    return project.now(project.declarationsNamedBy(target.name)).some((node) => node === declaration);
  }

  private isStatic(member: ts.Node): boolean {
    return hasModifier(member, this.project.ts.SyntaxKind.StaticKeyword);
  }
}
