import { statSync } from 'node:fs';
import type ts from 'typescript';
import {
  FORCED_OPTIONS,
  known,
  type Query,
  type Compiler,
  type Config,
  type TypeScript,
  type Program,
} from './compiler';

interface ParsedFile {
  stamp: string;
  setting: string;
  file: ts.SourceFile | undefined;
}

/** TypeScript 5 and 6, which run in this process, so that a query needs no batching. */
export function classicCompiler(ts: TypeScript): Compiler {
  const parsed = new Map<string, ParsedFile>();
  return {
    readConfig: (file) => readConfig(ts, file),
    compile: (config) => compile(ts, config, parsed),
    forget: () => undefined,
    close: () => undefined,
  };
}

function readConfig(ts: TypeScript, file: string): Config {
  const diagnostics: ts.Diagnostic[] = [];
  const host = {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic: ts.Diagnostic) => diagnostics.push(diagnostic),
  };
  const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, host);
  if (parsed) diagnostics.push(...ts.getConfigFileParsingDiagnostics(parsed));
  return {
    file,
    fileNames: parsed?.fileNames ?? [],
    options: parsed?.options ?? {},
    references: parsed?.projectReferences ?? [],
    errors: diagnostics.map(({ code, messageText }) => ({
      code,
      message: ts.flattenDiagnosticMessageText(messageText, ' '),
    })),
  };
}

function compile(ts: TypeScript, config: Config, parsed: Map<string, ParsedFile>): Program {
  const options = { ...config.options, ...FORCED_OPTIONS };
  const host = Object.assign(ts.createCompilerHost(options), {
    // A referenced project is read from its sources, as in an editor, so it need not be built.
    useSourceOfProjectReferenceRedirect: () => true,
    // The reader parses doc comments itself, so the compiler can skip them. TypeScript 5.3 added this setting.
    jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeInfo,
  });
  const { getSourceFile } = host;
  const setting = JSON.stringify(options);
  // Under --watch, only a file that has changed is parsed and bound again.
  host.getSourceFile = (name, format, ...rest) => {
    const { mtimeMs, size } = statSync(name, { throwIfNoEntry: false }) ?? {};
    const stamp = `${mtimeMs} ${size} ${typeof format === 'object' ? format.impliedNodeFormat : ''}`;
    const earlier = parsed.get(name);
    if (earlier?.stamp === stamp && earlier.setting === setting) return earlier.file;
    const file = getSourceFile(name, format, ...rest);
    parsed.set(name, { stamp, setting, file });
    return file;
  };
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options,
    projectReferences: config.references,
    host,
  });
  // This binds every file, which gives each node its parent.
  const checker = program.getTypeChecker();
  const run = <Result>(queries: Query<Result>[]): Result[] =>
    queries.map((query) => query.next().value as Result);
  return {
    ts,
    fileNames: program.getSourceFiles().map(({ fileName }) => fileName),
    run,
    all: (queries) => known(run(queries)),
    query: (name, ...args) => known(Reflect.apply(checker[name], checker, args)),
    sourceFile: (name) => program.getSourceFile(name),
    symbolOf: (type) => known(type.getSymbol()),
    aliasOf: ({ aliasSymbol: symbol, aliasTypeArguments: typeArguments = [] }) =>
      known(symbol && { symbol, typeArguments }),
    partsOf: (type) => known((type as Partial<ts.UnionType>).types ?? []),
    elementFlagsOf: (type) => known((type as Partial<ts.TupleTypeReference>).target?.elementFlags),
    typeOfProperty(type, name) {
      const property = checker.getPropertyOfType(type, name);
      return known(property && checker.getTypeOfSymbol(property));
    },
    indexesOf: (type) =>
      known(checker.getIndexInfosOfType(type).map((info) => ({ key: info.keyType, value: info.type }))),
    declarationsOf: (symbol) => known(symbol.declarations ?? []),
    parametersOf: (signature) => known(signature.parameters),
    resolveName: (name, place) => known(checker.resolveName(name, place, ts.SymbolFlags.Value, false)),
  };
}
