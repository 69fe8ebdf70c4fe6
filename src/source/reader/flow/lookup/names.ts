import type ts from 'typescript';
import { getOrAdd } from '../../../../support/lists';
import { isInstalled, isRelative, packageNameOf, type Imported } from '../../imports';
import type { Project } from '../../project';
import { isAmbient, literalValue } from '../../syntax';
import type { LibraryValue, UnknownValue, Unresolved } from '../interpreter/values';
import { Scopes } from './scopes';

/** Packages whose exports are known by name, so that their declarations need not be looked up, or exist. */
const KNOWN_PACKAGES = new Set(['routing-controllers', 'http-errors', 'apidocket']);

/** What a name refers to: a declaration or a module of the project, an export of a library, or a broken import. */
export type Meaning =
  | { kind: 'declaration'; node: ts.Node }
  | { kind: 'module'; symbol: ts.Symbol }
  | LibraryValue
  | UnknownValue;

/** Resolves identifiers. With shortcuts on, the checker is asked only about imports and globals, once for each. */
export class Names {
  private readonly scopes: Scopes;
  private readonly meanings = new Map<ts.Node, Meaning>();
  /** By where they come from, as many files import one thing. */
  private readonly imports = new Map<string, Meaning | undefined>();
  private readonly modules = new Map<string, Meaning | undefined>();
  private readonly brokenImports = new Map<ts.SourceFile, Unresolved[]>();

  constructor(private readonly project: Project) {
    this.scopes = new Scopes(project.ts);
  }

  meaningOf(identifier: ts.Identifier): Meaning {
    return getOrAdd(this.meanings, identifier, () => this.resolve(identifier));
  }

  /** What a name in a comment would refer to at a place; undefined if nothing there has that name. */
  meaningOfName(name: string, place: ts.Node): Meaning | undefined {
    const imported = this.project.imports.find(name, place.getSourceFile());
    if (imported) return this.resolveImport(name, place, imported);
    const meaning = this.meaningOfSymbol(this.project.now(this.project.program.resolveName(name, place)));
    return meaning?.kind === 'library' ? { kind: 'library', package: '', name } : meaning;
  }

  /** The declaration that an expression names, if it is an identifier. */
  declarationOf(node: ts.Node): ts.Node | undefined {
    const meaning = this.project.ts.isIdentifier(node) ? this.meaningOf(node) : undefined;
    return meaning?.kind === 'declaration' ? meaning.node : undefined;
  }

  /** What a symbol refers to. Of overloads, the one with the body counts. */
  meaningOfSymbol(symbol: ts.Symbol | undefined): Meaning | undefined {
    const { project } = this;
    const { ts } = project;
    const target = project.now(project.targetOf(symbol));
    const declarations = target ? project.now(project.program.declarationsOf(target)) : [];
    const isModule = (node: ts.Node): boolean => ts.isSourceFile(node) || ts.isModuleDeclaration(node);
    const values = declarations.filter(
      (node) => !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node) && !isModule(node),
    );
    const node =
      values.find((each) => (each as Partial<ts.FunctionLikeDeclaration>).body) ??
      values[0] ??
      declarations.find(isModule) ??
      declarations[0];
    if (!target || !node) return undefined;
    const { file, owner } = project.locate(node);
    if (owner === 'app' && !isAmbient(node, ts))
      return isModule(node) ? { kind: 'module', symbol: target } : { kind: 'declaration', node };
    const classNode = ts.isClassDeclaration(node) ? node : undefined;
    return {
      kind: 'library',
      package: packageNameOf(file),
      name: isModule(node) ? '' : target.name,
      classNode,
    };
  }

  /** The module that an import names. */
  meaningOfModule(specifier: ts.Expression): Meaning | undefined {
    const { project } = this;
    const from = literalValue(specifier, project.ts);
    if (typeof from !== 'string') return undefined;
    const file = specifier.getSourceFile();
    if (KNOWN_PACKAGES.has(from)) return { kind: 'library', package: from, name: '' };
    const meaning = cached(this.modules, project.imports.identityOfModule(from, file), () =>
      this.meaningOfSymbol(project.query('getSymbolAtLocation', specifier)),
    );
    if (meaning && (meaning.kind !== 'library' || isRelative(from))) return meaning;
    if (meaning || isInstalled(from, file))
      return { kind: 'library', package: packageNameOf(from), name: '' };
    // The compiler does not resolve `require` in a TypeScript file.
    const isRequired =
      project.ts.isCallExpression(specifier.parent) && project.ts.isIdentifier(specifier.parent.expression);
    const reason = isRequired
      ? `require('${from}') is not followed. Use import`
      : `the import of '${from}' does not resolve`;
    return { kind: 'unknown', brokenImport: { node: specifier, reason } };
  }

  /** The imports of a file that lead nowhere. */
  brokenImportsIn(file: ts.SourceFile): Unresolved[] {
    return getOrAdd(this.brokenImports, file, () =>
      this.project.imports.specifiersIn(file).flatMap((specifier) => {
        const meaning = this.meaningOfModule(specifier);
        return (meaning?.kind === 'unknown' && meaning.brokenImport) || [];
      }),
    );
  }

  private resolve(identifier: ts.Identifier): Meaning {
    const { project } = this;
    const { text: name } = identifier;
    const global: Meaning = { kind: 'library', package: '', name };
    const found = project.usesShortcuts ? this.scopes.declarationOf(identifier) : 'unsure';
    if (typeof found === 'object')
      return isAmbient(found, project.ts) ? global : { kind: 'declaration', node: found };
    const imported = project.imports.find(name, identifier.getSourceFile());
    if (found === 'outside' && imported) return this.resolveImport(name, identifier, imported);
    if (found === 'outside' && name in globalThis) return global;

    const symbol = project.now(project.program.resolveName(name, identifier));
    const isAlias = !symbol || (symbol.flags & project.ts.SymbolFlags.Alias) !== 0;
    if (isAlias && imported) return this.resolveImport(name, identifier, imported);
    const meaning = this.meaningOfSymbol(symbol);
    return meaning && (meaning.kind !== 'library' || isAlias) ? meaning : global;
  }

  private resolveImport(local: string, place: ts.Node, { from, name, specifier }: Imported): Meaning {
    const { project } = this;
    const file = place.getSourceFile();
    const exported = name === 'default' || name === '*' ? '' : name;
    if (KNOWN_PACKAGES.has(from)) return { kind: 'library', package: from, name: exported };
    const meaning = cached(this.imports, project.imports.identityOf(local, file), () =>
      this.meaningOfSymbol(project.now(project.program.resolveName(local, place))),
    );
    if (meaning && meaning.kind !== 'library') return meaning;
    // A library's export goes by the name that it is imported with, as its declaration may be in another package.
    const module = this.meaningOfModule(specifier);
    if (module?.kind === 'library') return { ...module, name: exported, classNode: meaning?.classNode };
    if (meaning) return meaning;
    if (module?.kind === 'unknown') return module;
    return {
      kind: 'unknown',
      brokenImport: { node: specifier, reason: `the import of ${name} from '${from}' does not resolve` },
    };
  }
}

/** Unlike `getOrAdd`, it also keeps `undefined`. */
function cached<Item>(
  cache: Map<string, Item | undefined>,
  key: string,
  find: () => Item | undefined,
): Item | undefined {
  if (!cache.has(key)) cache.set(key, find());
  return cache.get(key);
}
