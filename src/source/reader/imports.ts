import { existsSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import type ts from 'typescript';
import { getOrAdd } from '../../support/lists';
import type { TypeScript } from './compilers/compiler';
import { literalValue } from './syntax';

/** What a name in a file is imported as. */
export interface Imported {
  from: string;
  /** As its module exports it: `default`, or `*` for the module itself. */
  name: string;
  /** The string that names the module. */
  specifier: ts.Expression;
}

/** The names that files import, as they are written. Reading them takes no checker query. */
export class Imports {
  private readonly byFile = new Map<ts.SourceFile, Map<string, Imported>>();

  constructor(private readonly ts: TypeScript) {}

  find(name: string, file: ts.SourceFile): Imported | undefined {
    return getOrAdd(this.byFile, file, () => this.read(file)).get(name);
  }

  /** A key that is equal for names, in any files, that import the same export by the same path. */
  identityOf(name: string, file: ts.SourceFile): string {
    const imported = this.find(name, file);
    if (!imported) return `${file.fileName} ${name}`;
    return `${this.identityOfModule(imported.from, file)} ${imported.name}`;
  }

  /** The same for a whole module. A package may resolve differently from each folder. */
  identityOfModule(from: string, file: ts.SourceFile): string {
    return `${join(dirname(file.fileName), from)} ${isRelative(from)}`;
  }

  /** The strings that name the modules that a file imports. */
  specifiersIn(file: ts.SourceFile): ts.Expression[] {
    return [...file.statements].flatMap((node) =>
      this.ts.isImportDeclaration(node) ? node.moduleSpecifier : [],
    );
  }

  private read(file: ts.SourceFile): Map<string, Imported> {
    const { ts } = this;
    const names = new Map<string, Imported>();
    for (const statement of file.statements) {
      if (!ts.isImportDeclaration(statement) || !statement.importClause) continue;
      const { moduleSpecifier: specifier } = statement;
      const from = String(literalValue(specifier, ts));
      const { name: main, namedBindings: bindings } = statement.importClause;
      if (main) names.set(main.text, { from, name: 'default', specifier });
      if (!bindings) continue;
      if (!ts.isNamedImports(bindings)) names.set(bindings.name.text, { from, name: '*', specifier });
      else
        for (const { name, propertyName } of bindings.elements) {
          const { text } = name;
          names.set(text, { from, name: propertyName?.text ?? text, specifier });
        }
    }
    return names;
  }
}

/** Whether an import names a file by its path, and not a package or an alias. */
export function isRelative(from: string): boolean {
  return from.startsWith('.');
}

/** The package that an import or a library's file belongs to. `@types/koa` and `node:http` give `koa` and `http`. */
export function packageNameOf(path: string): string {
  return /^(?:@types\/|node:)?((?:@[^/]+\/)?[^/]*)/.exec(path)?.[1] ?? '';
}

/** Whether an import names an installed package, with or without types. A linked workspace is the project's own. */
export function isInstalled(from: string, file: ts.SourceFile): boolean {
  if (isRelative(from)) return false;
  if (isBuiltin(from)) return true;
  const name = packageNameOf(from);
  const folders = createRequire(file.fileName).resolve.paths(name) ?? [];
  const folder = folders.map((each) => join(each, name)).find(existsSync);
  return folder !== undefined && realpathSync(folder).includes('node_modules');
}
