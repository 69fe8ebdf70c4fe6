import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { classicCompiler } from './classic-compiler';
import { SourceError, type Compiler, type TypeScript } from './compiler';
import { nativeCompiler } from './native-compiler';

const SUPPORTED = 'apidocket reads with TypeScript 5, 6, or 7.1 and later.';

/** Loads the TypeScript that a tsconfig's folder resolves. No one version reads all projects, so apidocket ships none. */
export async function loadCompiler(configFile: string): Promise<Compiler> {
  const load = createRequire(configFile);
  let version: string;
  try {
    ({ version } = load('typescript/package.json') as { version: string });
  } catch {
    throw new SourceError(
      `TypeScript is not installed for ${dirname(configFile)}. Run: npm install --save-dev typescript`,
    );
  }
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major < 5) throw new SourceError(`TypeScript ${version} is too old. ${SUPPORTED}`);
  if (major < 7) return classicCompiler(load('typescript') as TypeScript);
  if (major === 7 && minor === 0)
    throw new SourceError(`TypeScript ${version} has no stable API. ${SUPPORTED}`);
  const [api, ast] = await Promise.all(
    ['typescript/sync', 'typescript/ast'].map((name) => import(pathToFileURL(load.resolve(name)).href)),
  );
  return nativeCompiler(api, ast, dirname(configFile));
}
