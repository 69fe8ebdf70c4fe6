import { rmSync } from 'node:fs';
import { defineConfig } from 'rolldown';

rmSync('dist', { recursive: true, force: true });

const EXPORT_GETTER =
  /Object\.defineProperty\(exports, ["']([\w$]+)["'], \{[^{]*\{\s*return ([\w$]+);\s*\}\s*\}\)/g;

// Rolldown puts a getter before every call into a shared chunk. No export is ever reassigned, so a value will do.
const plainExports = {
  name: 'plain-exports',
  renderChunk: (code) => code.replace(EXPORT_GETTER, 'exports.$1 = $2'),
};

// A few files load much faster than a hundred. Entry points share chunks, so metadata lives in one copy.
export default defineConfig({
  input: {
    index: 'src/index.ts',
    model: 'src/model/index.ts',
    compat: 'src/compat/index.ts',
    testing: 'src/testing/index.ts',
    cli: 'src/cli/index.ts',
    'cli-loader': 'src/cli/loader.ts',
  },
  platform: 'node',
  external: /^[^./]/,
  plugins: [plainExports],
  output: { dir: 'dist', format: 'cjs', chunkFileNames: 'shared-[hash].js', strict: true },
});
