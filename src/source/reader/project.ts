import { relative, sep } from 'node:path';
import type ts from 'typescript';
import { getOrAdd } from '../../support/lists';
import { compareText } from '../../support/names';
import { commentAt, type ParsedComment } from './comments';
import type { Query, Config, TypeScript, Program, SharedChecker } from './compilers/compiler';
import { Imports } from './imports';
import { OrmReaders } from './orms/orms';
import { decoratorsOn, isClassNode } from './syntax';

/** Where a declaration is, in terms that are the same on every machine and for every compiler. */
export interface Location {
  file: string;
  position: number;
  owner: 'app' | 'library' | 'ts';
}

/** How a project is read. */
export interface ReadOptions {
  withComments: boolean;
  /**
   * Whether the syntax may be read in place of asking the checker where that is faster. The file is the same either way:
   * only the test that proves it sets this to false.
   */
  usesShortcuts?: boolean;
}

/** Test files and mocks, whose code never responds to a client. */
const TEST_FILE = /\.(test|spec|mock)\.|(^|\/)(tests?|__tests__|__mocks__)\//;

/** A compiled project, with what every part of the reader needs to know of it. */
export class Project {
  readonly ts: TypeScript;
  /** Whether the project is compiled without `strictNullChecks`. */
  readonly isLoose: boolean;
  readonly withComments: boolean;
  readonly usesShortcuts: boolean;
  readonly imports: Imports;
  readonly orms: OrmReaders;
  private readonly files = new Map<string, Omit<Location, 'position'>>();

  constructor(
    readonly program: Program,
    { options }: Config,
    private readonly root: string,
    { withComments, usesShortcuts = true }: ReadOptions,
  ) {
    this.withComments = withComments;
    this.usesShortcuts = usesShortcuts;
    this.ts = program.ts;
    this.imports = new Imports(program.ts);
    this.orms = new OrmReaders(this);
    this.isLoose = !(options.strictNullChecks ?? options.strict);
  }

  /** Runs one checker query now, outside the current batch. */
  now<Result>(query: Query<Result>): Result {
    return this.program.run([query])[0] as Result;
  }

  query<Name extends keyof SharedChecker>(
    name: Name,
    ...args: Parameters<SharedChecker[Name]>
  ): ReturnType<SharedChecker[Name]> {
    return this.now(this.program.query(name, ...args));
  }

  locate(node: ts.Node): Location {
    const { file, owner } = this.locateFile(node.getSourceFile().fileName);
    return { file, owner, position: owner === 'ts' ? 0 : node.pos };
  }

  /** Whether a node is in a test or a mock. */
  isInTest(node: ts.Node): boolean {
    return TEST_FILE.test(this.locate(node).file);
  }

  locateFile(fileName: string): Omit<Location, 'position'> {
    return getOrAdd(this.files, fileName, () => {
      if (/\/lib\.(d|(es|dom|web|dec|script)[\w.]*\.d)\.ts$/.test(fileName)) return { file: '', owner: 'ts' };
      const path = relative(this.root, fileName).replaceAll(sep, '/');
      const file = path.replace(/^(.*\/)?node_modules\//, '');
      return { file, owner: file === path ? 'app' : 'library' };
    });
  }

  /** A symbol's first declaration, by `compareLocations`. */
  *declarationOf(symbol: ts.Symbol | undefined): Query<ts.Declaration | undefined> {
    return this.firstOf(symbol ? yield* this.program.declarationsOf(symbol) : []);
  }

  /** The declarations of what a name refers to, through any imports. */
  *declarationsNamedBy(name: ts.Node): Query<readonly ts.Declaration[]> {
    const symbol = yield* this.targetOf(yield* this.program.query('getSymbolAtLocation', name));
    return symbol ? yield* this.program.declarationsOf(symbol) : [];
  }

  firstOf(declarations: readonly ts.Declaration[]): ts.Declaration | undefined {
    if (declarations.length < 2) return declarations[0];
    return declarations.toSorted((a, b) => compareLocations(this.locate(a), this.locate(b)))[0];
  }

  /** The class that a type is an instance or the constructor of. */
  *classOf(type: ts.Type): Query<ts.ClassLikeDeclaration | undefined> {
    const symbol = yield* this.program.symbolOf(type);
    if (!symbol || !(symbol.flags & this.ts.SymbolFlags.Class)) return undefined;
    return (yield* this.program.declarationsOf(symbol)).find((node) => isClassNode(node, this.ts));
  }

  /** The class that a class extends, where it names one. */
  *parentOf(node: ts.ClassLikeDeclaration): Query<ts.ClassLikeDeclaration | undefined> {
    const clause = node.heritageClauses?.find(({ token }) => token === this.ts.SyntaxKind.ExtendsKeyword);
    const base = clause?.types[0]?.expression;
    return base && (yield* this.classOf(yield* this.program.query('getTypeAtLocation', base)));
  }

  /** A class and its ancestors, nearest first. */
  *lineageOf(node: ts.ClassLikeDeclaration): Query<ts.ClassLikeDeclaration[]> {
    const classes = [node];
    for (const child of classes) {
      const parent = yield* this.parentOf(child);
      // Code that does not compile can extend itself.
      if (parent && !classes.includes(parent)) classes.push(parent);
    }
    return classes;
  }

  /** The symbol that an imported name refers to; any other symbol as it is. */
  *targetOf(symbol: ts.Symbol | undefined): Query<ts.Symbol | undefined> {
    const isImport = symbol && symbol.flags & this.ts.SymbolFlags.Alias;
    return isImport ? yield* this.program.query('getAliasedSymbol', symbol) : symbol;
  }

  /** A declaration's doc comment, unless comments are left out. Those of the built-in types differ between versions, and are never used. */
  commentOn(node: ts.Node | undefined): ParsedComment | undefined {
    if (!node || !this.withComments) return undefined;
    const { text } = node.getSourceFile();
    if (!text.slice(node.pos, node.end).includes('/**') || this.locate(node).owner === 'ts') return undefined;
    const starts = [node.pos, ...decoratorsOn(node, this.ts).map(({ end }) => end)];
    return starts.map((start) => commentAt(text, start)).find(Boolean);
  }
}

/** Orders declarations by file, then by position. */
export function compareLocations(a: Location, b: Location): number {
  return compareText(a.file, b.file) || a.position - b.position;
}
