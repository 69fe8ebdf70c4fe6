import type ts from 'typescript';
import { getOrAdd } from '../../support/lists';
import type { Asking } from './compilers/compiler';
import type { Project } from './project';
import { decoratorsOn, literalValue, textOf } from './syntax';

const PACKAGES = ['routing-controllers', 'class-validator', 'class-transformer', 'apidocket'] as const;

/** One use of a decorator. */
export interface DecoratorUse {
  /** As its package exports it. */
  name: string;
  /** Undefined for the app's own decorators and those of other packages, of which nothing is certain. */
  origin: (typeof PACKAGES)[number] | undefined;
  arguments: readonly ts.Expression[];
}

type Origin = Omit<DecoratorUse, 'arguments'>;

/** Tells whose a decorator is. */
export class DecoratorOrigins {
  /** By file, then by the name that the file uses. */
  private readonly known = new Map<ts.SourceFile, Map<string, Origin>>();

  constructor(private readonly project: Project) {}

  /** The decorators on a declaration. */
  *on(node: ts.Node): Asking<DecoratorUse[]> {
    const { language } = this.project;
    const uses: DecoratorUse[] = [];
    for (const { expression } of decoratorsOn(node, language)) {
      const call = language.isCallExpression(expression) ? expression : undefined;
      uses.push({
        ...(yield* this.originOf(call?.expression ?? expression)),
        arguments: call?.arguments ?? [],
      });
    }
    return uses;
  }

  private *originOf(callee: ts.Expression): Asking<Origin> {
    const file = callee.getSourceFile();
    const names = getOrAdd(this.known, file, () => this.directImports(file));
    const written = this.project.language.isIdentifier(callee) ? callee.text : textOf(callee);
    const origin = names.get(written) ?? (yield* this.lookUp(callee, written));
    names.set(written, origin);
    return origin;
  }

  /** Most decorators are imported straight from their package, and need no question. */
  private directImports(file: ts.SourceFile): Map<string, Origin> {
    const { language } = this.project;
    const names = new Map<string, Origin>();
    for (const statement of file.statements) {
      if (!language.isImportDeclaration(statement)) continue;
      const origin = packageOf(String(literalValue(statement.moduleSpecifier, language)));
      const bindings = statement.importClause?.namedBindings;
      if (!origin || !bindings || !language.isNamedImports(bindings)) continue;
      for (const { name, propertyName = name } of bindings.elements)
        names.set(name.text, { name: propertyName.text, origin });
    }
    return names;
  }

  private *lookUp(callee: ts.Expression, written: string): Asking<Origin> {
    const { project } = this;
    const symbol = yield* project.targetOf(yield* project.program.ask('getSymbolAtLocation', callee));
    const declaration = yield* project.declarationOf(symbol);
    if (!symbol || !declaration) return { name: written, origin: undefined };
    return { name: symbol.name, origin: packageOf(project.locate(declaration).file) };
  }
}

function packageOf(path: string): DecoratorUse['origin'] {
  return PACKAGES.find((name) => path === name || path.startsWith(`${name}/`));
}
