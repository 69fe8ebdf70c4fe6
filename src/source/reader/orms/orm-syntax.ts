// Reads the calls, decorators and option objects by which an app defines its models.
import type ts from 'typescript';
import type { Literal } from '../../type-format';
import type { TypeScript } from '../compilers/compiler';
import type { Project } from '../project';
import { declaredName, decoratorsOn, initializerOf, literalValue, textOf, unwrapped } from '../syntax';
import type { MethodCall } from './orm';

/** A decorator, by the name under which its package exports it. */
export interface OrmDecorator {
  name: string;
  args: ts.Expression[];
}

/** The app's files whose text matches a pattern, without its tests. */
export function appFilesMatching(pattern: RegExp, project: Project): ts.SourceFile[] {
  return project.program.fileNames
    .filter((name) => project.locateFile(name).owner === 'app')
    .flatMap((name) => project.program.sourceFile(name) ?? [])
    .filter((file) => pattern.test(file.text) && !project.isInTest(file));
}

/** The decorators on a declaration that are imported from a package. */
export function decoratorsFrom(packageName: string, declaration: ts.Node, project: Project): OrmDecorator[] {
  const { ts } = project;
  return decoratorsOn(declaration, ts).flatMap(({ expression }) => {
    const isCalled = ts.isCallExpression(expression);
    const name = exportedName(packageName, isCalled ? expression.expression : expression, project);
    return name === undefined ? [] : { name, args: isCalled ? [...expression.arguments] : [] };
  });
}

/** The export of a package that an expression names, as `Column` and `orm.Column` do. */
export function exportedName(packageName: string, node: ts.Expression, project: Project): string | undefined {
  const { ts, imports } = project;
  const isMember = ts.isPropertyAccessExpression(node);
  const root = isMember ? node.expression : node;
  const imported = ts.isIdentifier(root) ? imports.find(root.text, node.getSourceFile()) : undefined;
  if (imported?.from !== packageName) return undefined;
  return isMember ? node.name.text : imported.name;
}

/** The parts of a node that calls a method. */
export function methodCallOf(node: ts.Node, ts: TypeScript): MethodCall | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: receiver, name } = node.expression;
  return { receiver, method: name.text, args: [...node.arguments] };
}

/** The class or interface that declares a type. */
export function declarationOfType(type: ts.Type, project: Project): ts.Node | undefined {
  return project.now(project.declarationOf(project.now(project.program.symbolOf(type))));
}

/** What an expression stands for: the value of a constant, the declaration of a class or function, or else itself. */
export function definitionOf(expression: ts.Node, project: Project, seen = new Set<ts.Node>()): ts.Node {
  const { ts } = project;
  const node = unwrapped(expression as ts.Expression, ts);
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  if (!isName || seen.has(node)) return node;
  const declaration = declarationNamedBy(node, project);
  if (!declaration || project.locate(declaration).owner !== 'app') return node;
  const value = ts.isExportAssignment(declaration) ? declaration.expression : valueIn(declaration, ts);
  return value && !ts.isParameter(declaration) ? definitionOf(value, project, seen.add(node)) : declaration;
}

/** The checker takes the `name` of `{ name }` for the property, so the variable is looked up by its text. */
function declarationNamedBy(name: ts.Expression, project: Project): ts.Node | undefined {
  const { program, ts } = project;
  if (!ts.isShorthandPropertyAssignment(name.parent))
    return project.now(project.declarationsNamedBy(name))[0];
  const symbol = project.now(program.resolveName(declaredName(name.parent) ?? '', name));
  return project.now(project.declarationOf(project.now(project.targetOf(symbol))));
}

/** The value that a property or variable is given. */
function valueIn(declaration: ts.Node, ts: TypeScript): ts.Node | undefined {
  return ts.isShorthandPropertyAssignment(declaration) ? declaration.name : initializerOf(declaration);
}

/** The properties of some object literals, through constants and spreads. A later one replaces an earlier one. */
export class Options {
  /** Each property's node, by its key. */
  readonly properties = new Map<string, ts.Node>();
  /** False if some part is made at run time, so that more properties may exist. */
  isComplete = true;

  constructor(
    expressions: (ts.Node | undefined)[],
    private readonly project: Project,
  ) {
    for (const expression of expressions) if (expression) this.add(expression, []);
  }

  /** The value of a property. For a method, that is the method itself. */
  node(key: string): ts.Node | undefined {
    const property = this.properties.get(key);
    return property && definitionOf(valueIn(property, this.project.ts) ?? property, this.project);
  }

  /** The value of a property that is a literal or null. */
  literal(key: string): Literal | null | undefined {
    const { ts } = this.project;
    const node = this.node(key);
    return node?.kind === ts.SyntaxKind.NullKeyword ? null : literalValue(node, ts);
  }

  /** Whether a property is there, and is not switched off. */
  isSet(key: string): boolean {
    const node = this.node(key);
    return node !== undefined && !/^(false|null|undefined)$/.test(textOf(node));
  }

  /** The options that a property holds. */
  nested(key: string): Options {
    return new Options([this.node(key)], this.project);
  }

  private add(expression: ts.Node, enclosing: ts.Node[]): void {
    const { ts } = this.project;
    const literal = definitionOf(expression, this.project);
    if (!ts.isObjectLiteralExpression(literal) || enclosing.includes(literal)) {
      this.isComplete = false;
      return;
    }
    for (const property of literal.properties) {
      const key = declaredName(property);
      if (ts.isSpreadAssignment(property)) this.add(property.expression, [...enclosing, literal]);
      else if (key === undefined) this.isComplete = false;
      else this.properties.set(key, property);
    }
  }
}
