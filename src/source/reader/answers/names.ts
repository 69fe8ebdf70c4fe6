import { dirname, join } from 'node:path';
import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { Project } from '../project';
import { declaredName, isFunctionNode, literalValue } from '../syntax';
import type { Possibility } from './values';

/** Packages whose exports are known by name, so that their declarations need not be looked up, or exist. */
const KNOWN_PACKAGES = new Set(['routing-controllers', 'http-errors', 'apidocket']);

/** What a name stands for: a declaration, or an export of a library. */
export type Meaning = { declaration: ts.Node } | Extract<Possibility, { kind: 'library' }>;

/** Finds what identifiers mean. The compiler is asked only of imports and globals. */
export class Names {
  private readonly scopes = new Map<ts.Node, Map<string, Meaning | undefined>>();

  /** By where they come from, as many files import one thing. */
  private readonly outside = new Map<string, Meaning | undefined>();
  private written: Set<string> | undefined;

  /** `files` are the app's own. */
  constructor(
    private readonly project: Project,
    private readonly files: readonly ts.SourceFile[],
  ) {}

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
      const names = this.namesIn(node);
      if (names?.has(text)) return names.get(text);
      if (names && !node.parent) return names.set(text, this.lookUp(identifier)).get(text);
    }
    return undefined;
  }

  /** The declaration that an expression names, if it is an identifier. */
  declarationOf(node: ts.Node): ts.Node | undefined {
    const meaning = this.project.language.isIdentifier(node) ? this.meaningOf(node) : undefined;
    return meaning && 'declaration' in meaning ? meaning.declaration : undefined;
  }

  /** What a symbol's declarations mean. Of overloads, the one with the body counts. */
  meaningOfSymbol(symbol: ts.Symbol | undefined): Meaning | undefined {
    const { project } = this;
    const target = project.now(project.targetOf(symbol));
    const declarations = target ? project.now(project.program.declarationsOf(target)) : [];
    const declaration =
      declarations.find((node) => (node as Partial<ts.FunctionLikeDeclaration>).body) ??
      declarations.find((node) => !project.language.isInterfaceDeclaration(node)) ??
      declarations[0];
    if (!target || !declaration) return undefined;
    const { file, owner } = project.locate(declaration);
    const from = /^(?:@types\/)?((?:@[^/]+\/)?[^/]*)/.exec(file)?.[1] ?? '';
    const isReadable = project.language.isClassDeclaration(declaration) && !KNOWN_PACKAGES.has(from);
    return owner === 'app' || isReadable
      ? { declaration }
      : { kind: 'library', package: from, name: target.name };
  }

  private lookUp(identifier: ts.Identifier): Meaning | undefined {
    const { project } = this;
    const key = this.originOf(identifier);
    if (!this.outside.has(key))
      this.outside.set(
        key,
        this.meaningOfSymbol(project.now(project.program.resolveName(identifier.text, identifier))),
      );
    return this.outside.get(key);
  }

  /** Equal for the names, in any files, that are one export of one module. */
  private originOf(identifier: ts.Identifier): string {
    const { language } = this.project;
    const { fileName, statements } = identifier.getSourceFile();
    for (const statement of statements) {
      const bindings = language.isImportDeclaration(statement) && statement.importClause?.namedBindings;
      if (!bindings || !language.isNamedImports(bindings)) continue;
      const element = [...bindings.elements].find(({ name }) => name.text === identifier.text);
      const from = String(literalValue(statement.moduleSpecifier, language));
      if (element)
        return `${join(dirname(fileName), from)} ${from.startsWith('.')} ${(element.propertyName ?? element.name).text}`;
    }
    return `${fileName} ${identifier.text}`;
  }

  private namesIn(node: ts.Node): Map<string, Meaning | undefined> | undefined {
    const declarations = this.declarationsIn(node);
    return (
      declarations &&
      getOrAdd(this.scopes, node, () => new Map([...declarations].flatMap((each) => this.namesOf(each))))
    );
  }

  /** The nodes that may declare something in a scope; undefined if the node is no scope. */
  private declarationsIn(node: ts.Node): readonly ts.Node[] | undefined {
    const { language } = this.project;
    if (isFunctionNode(node, language) || language.isConstructorDeclaration(node)) return node.parameters;
    if (language.isCatchClause(node)) return node.variableDeclaration ? [node.variableDeclaration] : [];
    if (language.isForStatement(node) || language.isForOfStatement(node) || language.isForInStatement(node))
      return node.initializer ? [node.initializer] : [];
    return (node as Partial<ts.Block>).statements;
  }

  private namesOf(node: ts.Node): [string, Meaning][] {
    const { language } = this.project;
    const inEach = (nodes: readonly ts.Node[]): [string, Meaning][] =>
      [...nodes].flatMap((each) => this.namesOf(each));
    if (language.isImportDeclaration(node)) return this.knownImports(node);
    if (language.isVariableStatement(node)) return this.namesOf(node.declarationList);
    if (language.isVariableDeclarationList(node)) return inEach(node.declarations);
    const { Parameter, VariableDeclaration, BindingElement, FunctionDeclaration, ClassDeclaration } =
      language.SyntaxKind;
    if (
      ![Parameter, VariableDeclaration, BindingElement, FunctionDeclaration, ClassDeclaration].includes(
        node.kind,
      )
    )
      return [];
    const { elements } = ((node as ts.VariableDeclaration).name ?? {}) as Partial<ts.BindingPattern>;
    return elements ? inEach(elements) : [[declaredName(node) ?? '', { declaration: node }]];
  }

  private knownImports({ moduleSpecifier, importClause }: ts.ImportDeclaration): [string, Meaning][] {
    const { language } = this.project;
    const from = String(literalValue(moduleSpecifier, language));
    if (!KNOWN_PACKAGES.has(from) || !importClause) return [];
    const { name: whole, namedBindings: bindings } = importClause;
    const names = whole ? [[whole.text, '']] : [];
    if (bindings && !language.isNamedImports(bindings)) names.push([bindings.name.text, '']);
    else
      for (const { name, propertyName = name } of bindings?.elements ?? [])
        names.push([name.text, propertyName.text]);
    return names.map(([local = '', name = '']) => [local, { kind: 'library', package: from, name }]);
  }
}
