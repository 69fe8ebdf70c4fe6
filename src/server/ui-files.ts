import { getOrAdd } from '../support/lists';
import { Representation } from './representation';

/** As `scripts/pack-ui.js` writes them: by name, the media type and the gzipped content in base 64. */
type PackedFiles = Record<string, { type: string; gzip: string }>;

const unpacked = new Map<string, Representation>();

/** A file of the UI. They are packed in a module, so that a bundler takes them along. */
export function uiFile(name: string): Representation {
  return getOrAdd(unpacked, name, () => {
    const file = (require('#ui-files') as PackedFiles)[name];
    if (!file) throw new Error(`apidocket was built without ${name}. Install it again.`);
    return Representation.ofGzip(Buffer.from(file.gzip, 'base64'), file.type);
  });
}
