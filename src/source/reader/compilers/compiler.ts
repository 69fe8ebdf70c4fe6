import type ts from 'typescript';

/**
 * Work that needs checker queries. TypeScript 7 runs in another process, where each query is a round trip, so the
 * reader is written as generators whose queries can be sent in batches.
 */
export type Query<Result> = Generator<unknown, Result, unknown>;

/** The enums and node tests of the project's compiler. The enums' values differ between versions. */
export type TypeScript = typeof ts;

/** The checker's methods that every version has under one name. */
export type SharedChecker = Pick<
  ts.TypeChecker,
  | 'getAliasedSymbol'
  | 'getAwaitedType'
  | 'getContextualType'
  | 'getNonNullableType'
  | 'getPropertiesOfType'
  | 'getReturnTypeOfSignature'
  | 'getSignatureFromDeclaration'
  | 'getSignaturesOfType'
  | 'getSymbolAtLocation'
  | 'getTypeArguments'
  | 'getTypeAtLocation'
  | 'getTypeOfSymbol'
  | 'getDeclaredTypeOfSymbol'
  | 'getPropertyOfType'
>;

/** What a tsconfig file says. */
export interface Config {
  file: string;
  fileNames: readonly string[];
  options: ts.CompilerOptions;
  references: readonly ts.ProjectReference[];
  errors: { code: number; message: string }[];
}

/** One compiled project. */
export interface Program {
  ts: TypeScript;
  fileNames: readonly string[];
  /** Runs queries to completion, in batches where the compiler allows it. */
  run<Result>(queries: Query<Result>[]): Result[];
  /** Combines queries into one, which runs them side by side. */
  all<Result>(queries: Query<Result>[]): Query<Result[]>;
  query<Name extends keyof SharedChecker>(
    name: Name,
    ...args: Parameters<SharedChecker[Name]>
  ): Query<ReturnType<SharedChecker[Name]>>;
  sourceFile(name: string): ts.SourceFile | undefined;
  symbolOf(type: ts.Type): Query<ts.Symbol | undefined>;
  aliasOf(type: ts.Type): Query<{ symbol: ts.Symbol; typeArguments: readonly ts.Type[] } | undefined>;
  /** The members of a union or intersection, or the placeholders of a template literal. */
  partsOf(type: ts.Type): Query<readonly ts.Type[]>;
  /** The flags of a tuple's elements; undefined for any other type. */
  elementFlagsOf(type: ts.Type): Query<readonly ts.ElementFlags[] | undefined>;
  typeOfProperty(type: ts.Type, name: string): Query<ts.Type | undefined>;
  indexesOf(type: ts.Type): Query<{ key: ts.Type; value: ts.Type }[]>;
  declarationsOf(symbol: ts.Symbol): Query<readonly ts.Declaration[]>;
  parametersOf(signature: ts.Signature): Query<readonly ts.Symbol[]>;
  /** The value that a name refers to at a place in the code. */
  resolveName(name: string, place: ts.Node): Query<ts.Symbol | undefined>;
}

/** A project's own TypeScript. */
export interface Compiler {
  readConfig(file: string): Config;
  compile(config: Config): Program;
  /** Disposes of the programs so far, so that the next one sees the files as they are now. */
  forget(): void;
  close(): void;
}

/** An error that keeps the source from being read. Its message is for the user. */
export class SourceError extends Error {}

/** Options that override the tsconfig's: loose settings hide null, and the defaults differ between versions. */
export const FORCED_OPTIONS = { strict: true, strictNullChecks: true, noImplicitAny: true };

/** A query whose result is already known. */
// eslint-disable-next-line require-yield -- there is no query to send
export function* known<Result>(result: Result): Query<Result> {
  return result;
}
