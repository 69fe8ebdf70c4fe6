import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiDocsError, type ApiDocsError } from './errors';

/** The error for a peer dependency whose internals, which apidocket has to read, differ from the tested versions. */
export function unknownLibrary(name: string, part: string): ApiDocsError {
  const message = `${name} ${versionOf(name)} does not keep its ${part} where apidocket reads it. Install a version that apidocket's peerDependencies name, or upgrade apidocket.`;
  return apiDocsError('unsupported-library', name, message);
}

/** A package's version, read from disk because a package need not export its package.json. */
function versionOf(name: string): string {
  const files = (module.paths ?? []).map((folder) => join(folder, name, 'package.json'));
  const file = files.find((each) => existsSync(each));
  return file
    ? (JSON.parse(readFileSync(file, 'utf8')) as { version: string }).version
    : '(of an unknown version)';
}
