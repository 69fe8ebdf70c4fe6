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
}

/** The names that files import, as they are written. The compiler need not be asked for these. */
export class Imports {
  private readonly byFile = new Map<ts.SourceFile, Map<string, Imported>>();

  constructor(private readonly ts: TypeScript) {}

  find(name: string, file: ts.SourceFile): Imported | undefined {
    return getOrAdd(this.byFile, file, () => this.read(file)).get(name);
  }

  /** Equal for the names, in the files of one folder or more, that are one export of one module. */
  identityOf(name: string, file: ts.SourceFile): string {
    const imported = this.find(name, file);
    if (!imported) return `${file.fileName} ${name}`;
    const { from } = imported;
    return `${join(dirname(file.fileName), from)} ${from.startsWith('.')} ${imported.name}`;
  }

  private read(file: ts.SourceFile): Map<string, Imported> {
    const { ts } = this;
    const names = new Map<string, Imported>();
    for (const statement of file.statements) {
      if (!ts.isImportDeclaration(statement) || !statement.importClause) continue;
      const from = String(literalValue(statement.moduleSpecifier, ts));
      const { name: main, namedBindings: bindings } = statement.importClause;
      if (main) names.set(main.text, { from, name: 'default' });
      if (!bindings) continue;
      if (!ts.isNamedImports(bindings)) names.set(bindings.name.text, { from, name: '*' });
      else
        for (const { name, propertyName } of bindings.elements) {
          const { text } = name;
          names.set(text, { from, name: propertyName?.text ?? text });
        }
    }
    return names;
  }
}
