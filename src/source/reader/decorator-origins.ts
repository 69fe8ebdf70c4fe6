import type ts from 'typescript';
import { getOrAdd } from '../../support/lists';
import type { Query, TypeScript } from './compilers/compiler';
import type { Project } from './project';
import { decoratorsOn, textOf } from './syntax';

const PACKAGES = ['routing-controllers', 'class-validator', 'class-transformer', 'apidocket'] as const;

/** One use of a decorator. */
export interface DecoratorUse {
  /** The name that its package exports it under. */
  name: string;
  /** Undefined for the app's own decorators and those of other packages, of which nothing is certain. */
  origin: (typeof PACKAGES)[number] | undefined;
  /** What follows the `@`. */
  expression: ts.Expression;
}

type Origin = Omit<DecoratorUse, 'expression'>;

/** Finds the package that each decorator comes from. */
export class DecoratorOrigins {
  /** Keyed by the import, as many files import the same decorator. */
  private readonly known = new Map<string, Origin>();

  constructor(private readonly project: Project) {}

  /** The decorators on a declaration. */
  on(node: ts.Node): DecoratorUse[] {
    const { ts } = this.project;
    return decoratorsOn(node, ts).map(({ expression }) => {
      const { name, origin } = this.originOf(
        ts.isCallExpression(expression) ? expression.expression : expression,
      );
      return { name, origin, expression };
    });
  }

  /** Most decorators are imported straight from their package, and need no checker query. */
  private originOf(callee: ts.Expression): Origin {
    const { imports, ts } = this.project;
    const file = callee.getSourceFile();
    const written = ts.isIdentifier(callee) ? callee.text : textOf(callee);
    const imported = imports.find(written, file);
    const origin = imported && packageOf(imported.from);
    if (origin) return { name: imported.name, origin };
    return getOrAdd(this.known, imports.identityOf(written, file), () =>
      this.project.now(this.lookUp(callee, imported?.name ?? written)),
    );
  }

  private *lookUp(callee: ts.Expression, written: string): Query<Origin> {
    const { project } = this;
    const symbol = yield* project.targetOf(yield* project.program.query('getSymbolAtLocation', callee));
    const declaration = yield* project.declarationOf(symbol);
    if (!symbol || !declaration) return { name: written, origin: undefined };
    return { name: symbol.name, origin: packageOf(project.locate(declaration).file) };
  }
}

/** The first argument that a decorator is given. */
export function firstArgumentOf(use: DecoratorUse | undefined, ts: TypeScript): ts.Expression | undefined {
  return use && ts.isCallExpression(use.expression) ? use.expression.arguments[0] : undefined;
}

/** Whether a decorator may run code of the app: it is the app's own, or is composed of others. */
export function mayBeOwn({ origin, name }: DecoratorUse): boolean {
  return origin === undefined || name === 'composeDecorators';
}

function packageOf(path: string): DecoratorUse['origin'] {
  return PACKAGES.find((name) => path === name || path.startsWith(`${name}/`));
}
