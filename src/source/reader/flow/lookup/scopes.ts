import type ts from 'typescript';
import { getOrAdd } from '../../../../support/lists';
import type { TypeScript } from '../../compilers/compiler';
import { declaredName, isClassNode, isFunctionNode, walkSyntax } from '../../syntax';

/** The nodes that names are declared in. */
const SCOPES = [
  'SourceFile',
  'Block',
  'CaseBlock',
  'CatchClause',
  'ForStatement',
  'ForOfStatement',
  'ForInStatement',
  'ClassExpression',
  'ArrowFunction',
  'FunctionExpression',
  'FunctionDeclaration',
  'MethodDeclaration',
  'GetAccessor',
  'SetAccessor',
  'Constructor',
] as const;

/** The function that a node is in, or else its file. */
export function enclosingFunctionOf(
  node: ts.Node,
  ts: TypeScript,
): ts.FunctionLikeDeclaration | ts.SourceFile {
  for (let owner: ts.Node | undefined = node.parent; owner; owner = owner.parent)
    if (hasParameters(owner, ts)) return owner;
  return node.getSourceFile();
}

/** Finds the declaration of a name within its file by JavaScript's rules of scope, which spares a checker query. */
export class Scopes {
  private readonly names = new Map<ts.Node, ReadonlyMap<string, ts.Node>>();

  private readonly scopeKinds: ReadonlySet<ts.SyntaxKind>;
  private readonly filesWithVar = new Map<ts.SourceFile, boolean>();

  constructor(private readonly ts: TypeScript) {
    this.scopeKinds = new Set(SCOPES.map((name) => ts.SyntaxKind[name]));
  }

  /** An import or a global is `outside`. Around namespaces only the checker can tell, and the result is `unsure`. */
  declarationOf(identifier: ts.Identifier): ts.Node | 'outside' | 'unsure' {
    const { ts } = this;
    let isInDecorator = false;
    for (let node: ts.Node | undefined = identifier.parent; node; node = node.parent) {
      // A decorator on a method or on its parameter does not see the parameters.
      const isHidden = isInDecorator && hasParameters(node, ts);
      isInDecorator = ts.isDecorator(node) || (isInDecorator && ts.isParameter(node));
      const declaration =
        !isHidden && this.scopeKinds.has(node.kind) && this.namesIn(node).get(identifier.text);
      if (declaration) return ts.isModuleDeclaration(declaration) ? 'unsure' : declaration;
      // A namespace or an enum may be merged with others, whose members it also sees.
      if (ts.isModuleBlock(node) || ts.isEnumDeclaration(node)) return 'unsure';
    }
    return 'outside';
  }

  private namesIn(scope: ts.Node): ReadonlyMap<string, ts.Node> {
    return getOrAdd(this.names, scope, () => {
      const names = new Map<string, ts.Node>();
      for (const node of this.declarationsIn(scope)) this.addNames(node, names);
      const ownName =
        this.ts.isFunctionExpression(scope) || this.ts.isClassExpression(scope)
          ? declaredName(scope)
          : undefined;
      if (ownName !== undefined && !names.has(ownName)) names.set(ownName, scope);
      return names;
    });
  }

  private declarationsIn(scope: ts.Node): readonly ts.Node[] {
    const { ts } = this;
    if (hasParameters(scope, ts)) return [...scope.parameters, ...this.hoistedIn(scope)];
    if (ts.isCatchClause(scope)) return scope.variableDeclaration ? [scope.variableDeclaration] : [];
    if (ts.isClassExpression(scope)) return [];
    let statements: readonly ts.Node[];
    if (isForLoop(scope, ts)) statements = scope.initializer ? [scope.initializer] : [];
    else if (ts.isCaseBlock(scope))
      statements = [...scope.clauses].flatMap((clause) => [...clause.statements]);
    else statements = [...(scope as ts.Block).statements];
    const own = statements.map((node) => (ts.isVariableStatement(node) ? node.declarationList : node));
    return [
      ...own.filter((node) => !isVar(node, ts)),
      ...(ts.isSourceFile(scope) ? this.hoistedIn(scope) : []),
    ];
  }

  /** The `var` lists of a function or file, from all of its blocks. */
  private hoistedIn(owner: ts.Node): ts.Node[] {
    const { ts } = this;
    const lists: ts.Node[] = [];
    if (!getOrAdd(this.filesWithVar, owner.getSourceFile(), ({ text }) => /\bvar\b/.test(text))) return lists;
    walkSyntax(owner, (node) => {
      if (isVar(node, ts)) lists.push(node);
      return !hasParameters(node, ts) && !ts.isModuleBlock(node);
    });
    return lists;
  }

  private addNames(node: ts.Node, names: Map<string, ts.Node>): void {
    const { ts } = this;
    if (ts.isVariableDeclarationList(node)) {
      for (const declaration of node.declarations) this.addNames(declaration, names);
    } else if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) {
      const { name } = node;
      if (name && !ts.isIdentifier(name)) for (const element of name.elements) this.addNames(element, names);
      else if (name && !names.has(name.text)) names.set(name.text, node);
    } else if (
      ts.isFunctionDeclaration(node) ||
      isClassNode(node, ts) ||
      ts.isEnumDeclaration(node) ||
      ts.isModuleDeclaration(node)
    ) {
      const name = declaredName(node);
      // Of overloads, the one with the body counts.
      const hasBody = ts.isFunctionDeclaration(node) && node.body;
      if (name !== undefined && (hasBody || !names.has(name))) names.set(name, node);
    }
  }
}

function hasParameters(node: ts.Node, ts: TypeScript): node is ts.FunctionLikeDeclaration {
  return isFunctionNode(node, ts) || ts.isConstructorDeclaration(node) || ts.isSetAccessorDeclaration(node);
}

function isForLoop(
  node: ts.Node,
  ts: TypeScript,
): node is ts.ForStatement | ts.ForOfStatement | ts.ForInStatement {
  return ts.isForOfStatement(node) || ts.isForStatement(node) || ts.isForInStatement(node);
}

function isVar(node: ts.Node, ts: TypeScript): boolean {
  return ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped);
}
