import type ts from 'typescript';
import { append } from '../../../../support/lists';
import type { Project } from '../../project';
import {
  declaredName,
  functionOf,
  isClassNode,
  isParameterProperty,
  unwrapped,
  walkSyntax,
} from '../../syntax';
import { enclosingFunctionOf } from './scopes';

/** A place where code changes a variable or a property. */
export interface Mutation {
  /** `add` puts elements into a collection or takes some out, and `set` puts a value under a key. */
  kind: 'assign' | 'add' | 'set';
  /** The identifier or property access that names what is changed. */
  target: ts.Expression;
  /** What is assigned, the elements, or the key and its value. It is empty where the new value is computed. */
  sources: readonly ts.Expression[];
}

/** The kinds of node that the index looks at. */
const INDEXED = [
  'CallExpression',
  'NewExpression',
  'BinaryExpression',
  'PrefixUnaryExpression',
  'PostfixUnaryExpression',
  'DeleteExpression',
  'ClassDeclaration',
  'ClassExpression',
  'InterfaceDeclaration',
  'TypeLiteral',
  'ObjectLiteralExpression',
  'Constructor',
] as const;

/** The kinds of node that it does not go into. A decorator runs once, at start-up, and is read where it stands. */
const SKIPPED = ['ImportDeclaration', 'Decorator'] as const;

const CHANGING_METHODS = new Map<string, Mutation['kind']>([
  ['push', 'add'],
  ['unshift', 'add'],
  ['add', 'add'],
  ['set', 'set'],
]);

/** The methods that take elements out of a collection, after which their positions are not known. */
export const REMOVING_METHOD = /^(delete|clear|splice|shift|pop)$/;

/** What the project's files declare, call and assign, by name. One walk finds it all, with no checker query. */
export class SourceIndex {
  /** Its classes and interfaces, less those of tests. */
  readonly types: (ts.ClassLikeDeclaration | ts.InterfaceDeclaration)[] = [];
  private readonly members = new Map<string, ts.Node[]>();
  private readonly namesWithCode = new Set<string>();
  private readonly calls = new Map<string, ts.Node[]>();
  private readonly changes = new Map<string, Mutation[]>();
  private readonly assignedProperties = new Set<string>();

  constructor(
    private readonly project: Project,
    readonly files: readonly ts.SourceFile[],
  ) {
    const { SyntaxKind } = project.ts;
    const indexed = new Set<ts.SyntaxKind>(INDEXED.map((name) => SyntaxKind[name]));
    const skipped = new Set<ts.SyntaxKind>(SKIPPED.map((name) => SyntaxKind[name]));
    const visit = (node: ts.Node): boolean => {
      const { kind } = node;
      if (indexed.has(kind)) this.add(node);
      return kind > SyntaxKind.LastToken && !skipped.has(kind);
    };
    for (const file of files) {
      if (!project.isInTest(file)) walkSyntax(file, visit);
      // A mock is no candidate for anything. The app may still use a class from such a folder, so its members count.
      else
        for (const node of file.statements) if (isClassNode(node, project.ts)) this.addMembers(node.members);
    }
  }

  /** The members of classes, interfaces, types and object literals that have a name. */
  membersNamed(name: string): readonly ts.Node[] {
    return this.members.get(name) ?? [];
  }

  /** Whether a method, a getter or a property that holds a function has this name. */
  hasCode(name: string): boolean {
    return this.namesWithCode.has(name);
  }

  /** The calls and `new` expressions whose callee ends in a name. */
  callsOf(name: string): readonly ts.Node[] {
    return this.calls.get(name) ?? [];
  }

  /** The changes to any variable or property of a name. */
  changesNamed(name: string): readonly Mutation[] {
    return this.changes.get(name) ?? [];
  }

  /** Whether a property of this name is assigned anywhere but in its own constructor. */
  isPropertyAssigned(name: string): boolean {
    return this.assignedProperties.has(name);
  }

  private add(node: ts.Node): void {
    const { ts } = this.project;
    const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      this.addCall(node);
    } else if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      if (kind >= FirstAssignment && kind <= LastAssignment)
        this.addAssignment(node.left, this.assignedBy(node));
    } else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      if (node.operator === PlusPlusToken || node.operator === MinusMinusToken)
        this.addAssignment(node.operand, []);
    } else if (ts.isDeleteExpression(node)) {
      this.addAssignment(node.expression, []);
    } else if (isClassNode(node, ts) || ts.isInterfaceDeclaration(node)) {
      this.types.push(node);
      this.addMembers(node.members);
    } else if (ts.isTypeLiteralNode(node) || ts.isObjectLiteralExpression(node)) {
      this.addMembers(ts.isTypeLiteralNode(node) ? node.members : node.properties);
    } else if (ts.isConstructorDeclaration(node)) {
      this.addMembers([...node.parameters].filter((parameter) => isParameterProperty(parameter, ts)));
    }
  }

  private addMembers(members: Iterable<ts.Node>): void {
    for (const member of members) {
      const name = declaredName(member);
      if (name === undefined) continue;
      append(this.members, name, member);
      if (functionOf(member, this.project.ts)) this.namesWithCode.add(name);
    }
  }

  private addCall(node: ts.CallExpression | ts.NewExpression): void {
    const { ts } = this.project;
    const { expression: callee } = node;
    const name = nameIn(callee, this.project);
    if (name === undefined) return;
    append(this.calls, name, node);
    const [first, ...others] = node.arguments ?? [];
    if (!ts.isPropertyAccessExpression(callee)) return;
    if (REMOVING_METHOD.test(name)) this.addChange({ kind: 'add', target: callee.expression, sources: [] });
    if (!first) return;
    const kind = CHANGING_METHODS.get(name);
    if (kind) this.addChange({ kind, target: callee.expression, sources: [first, ...others] });
    else if (name === 'assign') this.addChange({ kind: 'set', target: first, sources: [] });
  }

  /** The expression that a variable may have after an assignment; none for one that computes, as `+=` does. */
  private assignedBy({ operatorToken: { kind }, right }: ts.BinaryExpression): ts.Expression[] {
    const { EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken } = this.project.ts.SyntaxKind;
    return [EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken].includes(kind) ? [right] : [];
  }

  private addAssignment(left: ts.Expression, sources: ts.Expression[]): void {
    const { ts } = this.project;
    const target = unwrapped(left, ts);
    if (ts.isElementAccessExpression(target)) {
      this.addChange({
        kind: 'set',
        target: target.expression,
        sources: [target.argumentExpression, ...sources],
      });
    } else if (ts.isObjectLiteralExpression(target) || ts.isArrayLiteralExpression(target)) {
      walkSyntax(
        target,
        (node) =>
          void (ts.isIdentifier(node) && this.addChange({ kind: 'assign', target: node, sources: [] })),
      );
    } else {
      this.addChange({ kind: 'assign', target, sources });
    }
    if (!ts.isPropertyAccessExpression(target)) return;
    const isInitial =
      target.expression.kind === ts.SyntaxKind.ThisKeyword &&
      ts.isConstructorDeclaration(enclosingFunctionOf(target, ts));
    if (!isInitial) this.assignedProperties.add(target.name.text);
    if (sources[0] && functionOf(sources[0], ts)) this.namesWithCode.add(target.name.text);
  }

  private addChange(change: Mutation): void {
    const target = unwrapped(change.target, this.project.ts);
    const name = nameIn(target, this.project);
    if (name !== undefined) append(this.changes, name, { ...change, target });
  }
}

/** The name that an identifier or a property access ends in. */
function nameIn(node: ts.Node, { ts }: Project): string | undefined {
  if (ts.isIdentifier(node)) return node.text;
  return ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
}
