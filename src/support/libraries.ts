import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiDocsError, type ApiDocsError } from './errors';

/** The error for a library whose private parts, which we have to read, are not as in the versions we know. */
export function unknownLibrary(name: string, part: string): ApiDocsError {
  const message = `${name} ${versionOf(name)} does not keep its ${part} where apidocket reads it. Install a version that apidocket's peerDependencies name, or upgrade apidocket.`;
  return apiDocsError('unsupported-library', name, message);
}

/** Looked for on disk, as a package need not export its package.json, and a bundle has none. */
function versionOf(name: string): string {
  const files = (module.paths ?? []).map((folder) => join(folder, name, 'package.json'));
  const file = files.find((each) => existsSync(each));
  return file
    ? (JSON.parse(readFileSync(file, 'utf8')) as { version: string }).version
    : '(of an unknown version)';
}
