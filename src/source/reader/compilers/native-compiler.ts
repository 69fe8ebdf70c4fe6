import type ts from 'typescript';
import {
  FORCED_OPTIONS,
  known,
  type Query,
  type Compiler,
  type Config,
  type TypeScript,
  type Program,
  type SharedChecker,
} from './compiler';

/** A call of TypeScript 7's API, in the form that can be batched. */
interface CheckerCall<Args extends unknown[], Result> {
  gen(...args: Args): Query<Result>;
}

/** The part of `typescript/sync` that the reader uses. Its types, symbols and nodes are read through the classic interfaces. */
interface NativeModule {
  API: new (options: { cwd: string }) => NativeApi;
  all<Result>(...queries: Query<Result>[]): Query<Result[]>;
}

interface NativeApi {
  parseConfigFile(file: string): Omit<Config, 'references' | 'errors'> & {
    projectReferences?: ts.ProjectReference[];
    errors: { code: number; text: string }[];
  };
  createSnapshot(changes: object): NativeSnapshot;
  batch<Result>(...queries: Query<Result>[]): Result[];
  close(): void;
}

interface NativeSnapshot {
  operation: { createdPrograms: [NativeProgram] };
  dispose(): void;
}

interface NativeProgram {
  getSourceFileNames(): string[];
  getSourceFile(name: string): ts.SourceFile | undefined;
  getProject(): { checker: NativeChecker };
}

type NativeChecker = {
  [Name in keyof SharedChecker]: CheckerCall<
    Parameters<SharedChecker[Name]>,
    ReturnType<SharedChecker[Name]>
  >;
} & {
  getTypeOfPropertyOfType: CheckerCall<[ts.Type, string], ts.Type | undefined>;
  getIndexInfosOfType: CheckerCall<[ts.Type], { keyType: ts.Type; valueType: ts.Type }[]>;
  resolveName: CheckerCall<[string, ts.SymbolFlags, ts.Node], ts.Symbol | undefined>;
};

interface NativeType {
  getSymbol: CheckerCall<[], ts.Symbol | undefined>;
  getAliasSymbol: CheckerCall<[], ts.Symbol | undefined>;
  getAliasTypeArguments: CheckerCall<[], ts.Type[]>;
  getTypes: CheckerCall<[], ts.Type[]>;
  getTarget: CheckerCall<[], ts.TupleType>;
  isTupleType(): boolean;
}

interface NativeSymbol {
  declarations: { resolve(project: object): ts.Declaration | undefined }[];
}

/** How many queries run side by side. A larger batch saves few round trips, and uses more memory. */
const BATCH_SIZE = 100;

/** TypeScript 7.1 and later, which run in a process of their own. */
export function nativeCompiler(native: NativeModule, ast: object, cwd: string): Compiler {
  const api = new native.API({ cwd });
  const ts = {
    ...ast,
    ...native,
    isParameter: Reflect.get(ast, 'isParameterDeclaration'),
  } as unknown as TypeScript;
  const snapshots: NativeSnapshot[] = [];
  return {
    readConfig(file) {
      const { fileNames, options, projectReferences: references = [], errors } = api.parseConfigFile(file);
      return {
        file,
        fileNames,
        options,
        references,
        errors: errors.map(({ code, text }) => ({ code, message: text })),
      };
    },
    compile({ fileNames, options, references }) {
      const wanted = {
        rootFiles: fileNames,
        compilerOptions: { ...options, ...FORCED_OPTIONS },
        options: { projectReferences: references },
      };
      const snapshot = api.createSnapshot({
        createPrograms: [wanted],
        fileNotifications: { invalidateAll: true },
      });
      snapshots.push(snapshot);
      return adapt(snapshot.operation.createdPrograms[0], api, native, ts);
    },
    forget() {
      for (const snapshot of snapshots.splice(0)) snapshot.dispose();
    },
    close: () => api.close(),
  };
}

function adapt(program: NativeProgram, api: NativeApi, { all }: NativeModule, ts: TypeScript): Program {
  const project = program.getProject();
  const { checker } = project;
  const nativeOf = (type: ts.Type): NativeType => type as unknown as NativeType;
  return {
    ts,
    fileNames: program.getSourceFileNames(),
    run: (queries) => inChunks(queries).flatMap((chunk) => api.batch(...chunk)),
    all: (queries) => all(...queries),
    query: (name, ...args) => (checker[name] as CheckerCall<typeof args, never>).gen(...args),
    // A file is fetched outside a batch, where it comes as bytes and not as Base64.
    sourceFile: (name) => program.getSourceFile(name),
    symbolOf: (type) => nativeOf(type).getSymbol.gen(),
    *aliasOf(type) {
      const symbol = yield* nativeOf(type).getAliasSymbol.gen();
      return symbol && { symbol, typeArguments: yield* nativeOf(type).getAliasTypeArguments.gen() };
    },
    partsOf: (type) => nativeOf(type).getTypes.gen(),
    *elementFlagsOf(type) {
      return nativeOf(type).isTupleType() ? (yield* nativeOf(type).getTarget.gen()).elementFlags : undefined;
    },
    typeOfProperty: (type, name) => checker.getTypeOfPropertyOfType.gen(type, name),
    *indexesOf(type) {
      const infos = yield* checker.getIndexInfosOfType.gen(type);
      return infos.map(({ keyType, valueType }) => ({ key: keyType, value: valueType }));
    },
    // A declaration brings its whole file, which each query in a batch would fetch again.
    declarationsOf: (symbol) =>
      known(
        (symbol as unknown as NativeSymbol).declarations.flatMap((handle) => handle.resolve(project) ?? []),
      ),
    parametersOf: (signature) => (signature.getParameters as unknown as CheckerCall<[], ts.Symbol[]>).gen(),
    resolveName: (name, place) => checker.resolveName.gen(name, ts.SymbolFlags.Value, place),
  };
}

function inChunks<Item>(items: Item[]): Item[][] {
  const count = Math.ceil(items.length / BATCH_SIZE);
  return Array.from({ length: count }, (_, index) =>
    items.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE),
  );
}
