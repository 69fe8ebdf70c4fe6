import { getOrAdd } from '../support/lists';
import { Representation } from './representation';

/** The files that `scripts/pack-ui.js` packs, by name: each has its media type, and its gzipped content in base64. */
type PackedFiles = Record<string, { type: string; gzip: string }>;

const unpacked = new Map<string, Representation>();

/** A file of the UI. The files are packed in a module, so that a bundler includes them. */
export function uiFile(name: string): Representation {
  return getOrAdd(unpacked, name, () => {
    const file = (require('#ui-files') as PackedFiles)[name];
    if (!file) throw new Error(`apidocket was built without ${name}. Install it again.`);
    return Representation.ofGzip(Buffer.from(file.gzip, 'base64'), file.type);
  });
}
