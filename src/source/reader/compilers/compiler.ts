import type ts from 'typescript';

/**
 * Work that needs the compiler's answers. TypeScript 7 answers from another process, so the reader is
 * written as generators, whose questions travel together.
 */
export type Query<Answer> = Generator<unknown, Answer, unknown>;

/** The enums and node tests of a compiler. Their numbers differ between versions. */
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
  /** Runs questions to their end. */
  run<Answer>(questions: Query<Answer>[]): Answer[];
  /** Several questions as one. */
  all<Answer>(questions: Query<Answer>[]): Query<Answer[]>;
  query<Name extends keyof SharedChecker>(
    name: Name,
    ...args: Parameters<SharedChecker[Name]>
  ): Query<ReturnType<SharedChecker[Name]>>;
  sourceFile(name: string): ts.SourceFile | undefined;
  symbolOf(type: ts.Type): Query<ts.Symbol | undefined>;
  aliasOf(type: ts.Type): Query<{ symbol: ts.Symbol; typeArguments: readonly ts.Type[] } | undefined>;
  /** The members of a union or intersection, or the holes of a template. */
  partsOf(type: ts.Type): Query<readonly ts.Type[]>;
  /** The flags of a tuple's elements; undefined for any other type. */
  elementFlagsOf(type: ts.Type): Query<readonly ts.ElementFlags[] | undefined>;
  typeOfProperty(type: ts.Type, name: string): Query<ts.Type | undefined>;
  indexesOf(type: ts.Type): Query<{ key: ts.Type; value: ts.Type }[]>;
  declarationsOf(symbol: ts.Symbol): Query<readonly ts.Declaration[]>;
  parametersOf(signature: ts.Signature): Query<readonly ts.Symbol[]>;
  /** What a name means at a place. */
  resolveName(name: string, place: ts.Node): Query<ts.Symbol | undefined>;
}

/** A project's own TypeScript. */
export interface Compiler {
  readConfig(file: string): Config;
  compile(config: Config): Program;
  /** Lets go of the programs so far, so that the next sees the files as they are now. */
  forget(): void;
  close(): void;
}

/** A reason why the source cannot be read, in words for the user. */
export class SourceError extends Error {}

/** Loose settings hide null, and the defaults differ between versions, so these always apply. */
export const FORCED_OPTIONS = { strict: true, strictNullChecks: true, noImplicitAny: true };

/** An answer that is there already. */
// eslint-disable-next-line require-yield -- nothing is left to ask
export function* known<Answer>(answer: Answer): Query<Answer> {
  return answer;
}
