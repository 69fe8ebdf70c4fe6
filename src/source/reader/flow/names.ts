import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { Project } from '../project';
import { isFunctionNode } from '../syntax';
import type { Possibility } from './values';

/** Packages whose exports are known by name, so that their declarations need not be looked up, or exist. */
const KNOWN_PACKAGES = new Set(['routing-controllers', 'http-errors', 'apidocket']);

/** The nodes that names are declared in. */
const SCOPES = [
  'SourceFile',
  'ModuleBlock',
  'Block',
  'CaseClause',
  'DefaultClause',
  'CatchClause',
  'ForStatement',
  'ForOfStatement',
  'ForInStatement',
  'ArrowFunction',
  'FunctionExpression',
  'FunctionDeclaration',
  'MethodDeclaration',
  'GetAccessor',
  'Constructor',
] as const;
const DECLARING = [
  'Parameter',
  'VariableDeclaration',
  'BindingElement',
  'FunctionDeclaration',
  'ClassDeclaration',
] as const;

/** What a name stands for: a declaration, or an export of a library. */
export type Meaning = { declaration: ts.Node } | Extract<Possibility, { kind: 'library' }>;

/** Finds what identifiers mean. The compiler is asked only of imports and globals. */
export class Names {
  private readonly scopes = new Map<ts.Node, Map<string, ts.Node>>();
  private readonly scopeKinds: Set<ts.SyntaxKind>;
  private readonly declaringKinds: Set<ts.SyntaxKind>;

  /** By where they come from, as many files import one thing. */
  private readonly outside = new Map<string, Meaning | undefined>();
  private written: Set<string> | undefined;

  /** `files` are the app's own. */
  constructor(
    private readonly project: Project,
    private readonly files: readonly ts.SourceFile[],
  ) {
    const { SyntaxKind } = project.ts;
    this.scopeKinds = new Set(SCOPES.map((name) => SyntaxKind[name]));
    this.declaringKinds = new Set(DECLARING.map((name) => SyntaxKind[name]));
  }

  /** False for a name that the app writes only after a dot, and so declares nowhere. Most calls are of such. */
  mayBeDeclared(name: string): boolean {
    this.written ??= new Set(
      this.files.flatMap(({ text }) => [...new Set(text.match(/(?<![\w$.])[A-Za-z_$][\w$]*/g))]),
    );
    return this.written.has(name) || /[^\w$]/.test(name);
  }

  meaningOf(identifier: ts.Identifier): Meaning | undefined {
    const { text } = identifier;
    for (let node: ts.Node | undefined = identifier.parent; node; node = node.parent) {
      const declaration = this.scopeKinds.has(node.kind) ? this.namesIn(node).get(text) : undefined;
      if (declaration) return { declaration };
    }
    return this.lookUp(text, identifier);
  }

  /** The declaration that an expression names, if it is an identifier. */
  declarationOf(node: ts.Node): ts.Node | undefined {
    const meaning = this.project.ts.isIdentifier(node) ? this.meaningOf(node) : undefined;
    return meaning && 'declaration' in meaning ? meaning.declaration : undefined;
  }

  /** What a symbol's declarations mean. Of overloads, the one with the body counts. */
  meaningOfSymbol(symbol: ts.Symbol | undefined): Meaning | undefined {
    const { project } = this;
    const target = project.now(project.targetOf(symbol));
    const declarations = target ? project.now(project.program.declarationsOf(target)) : [];
    const declaration =
      declarations.find((node) => (node as Partial<ts.FunctionLikeDeclaration>).body) ??
      declarations.find((node) => !project.ts.isInterfaceDeclaration(node)) ??
      declarations[0];
    if (!target || !declaration) return undefined;
    const { file, owner } = project.locate(declaration);
    const from = /^(?:@types\/)?((?:@[^/]+\/)?[^/]*)/.exec(file)?.[1] ?? '';
    const isReadable = project.ts.isClassDeclaration(declaration) && !KNOWN_PACKAGES.has(from);
    return owner === 'app' || isReadable
      ? { declaration }
      : { kind: 'library', package: from, name: target.name };
  }

  /** An import or a global. */
  private lookUp(name: string, place: ts.Node): Meaning | undefined {
    const { project } = this;
    const file = place.getSourceFile();
    const imported = project.imports.find(name, file);
    if (imported && KNOWN_PACKAGES.has(imported.from)) {
      const isWhole = imported.name === 'default' || imported.name === '*';
      return { kind: 'library', package: imported.from, name: isWhole ? '' : imported.name };
    }
    const key = project.imports.identityOf(name, file);
    if (!this.outside.has(key))
      this.outside.set(key, this.meaningOfSymbol(project.now(project.program.resolveName(name, place))));
    return this.outside.get(key);
  }

  private namesIn(scope: ts.Node): Map<string, ts.Node> {
    return getOrAdd(this.scopes, scope, () => {
      const names = new Map<string, ts.Node>();
      for (const node of this.declarationsIn(scope)) this.addNames(node, names);
      return names;
    });
  }

  /** The nodes that may declare something in a scope. */
  private declarationsIn(node: ts.Node): readonly ts.Node[] {
    const { ts } = this.project;
    if (isFunctionNode(node, ts) || ts.isConstructorDeclaration(node)) return node.parameters;
    if (ts.isCatchClause(node)) return node.variableDeclaration ? [node.variableDeclaration] : [];
    if (ts.isForStatement(node) || ts.isForOfStatement(node) || ts.isForInStatement(node))
      return node.initializer ? [node.initializer] : [];
    return (node as ts.Block).statements;
  }

  private addNames(node: ts.Node, names: Map<string, ts.Node>): void {
    const { ts } = this.project;
    if (ts.isVariableStatement(node)) return this.addNames(node.declarationList, names);
    if (ts.isVariableDeclarationList(node)) {
      for (const declaration of node.declarations) this.addNames(declaration, names);
    } else if (this.declaringKinds.has(node.kind)) {
      const { name } = node as ts.VariableDeclaration;
      if (name && ts.isIdentifier(name)) names.set(name.text, node);
      else for (const element of name?.elements ?? []) this.addNames(element, names);
    }
  }
}
