import { rmSync } from 'node:fs';
import { defineConfig } from 'rolldown';

rmSync('dist', { recursive: true, force: true });

// A few files load much faster than a hundred. Entry points share chunks, so metadata lives in one copy.
export default defineConfig({
  input: {
    index: 'src/index.ts',
    model: 'src/model/index.ts',
    compat: 'src/compat/index.ts',
    testing: 'src/testing/index.ts',
    'api-checks': 'src/testing/api-checks.ts',
    express: 'src/server/express.ts',
    koa: 'src/server/koa.ts',
    builder: 'src/builder.ts',
    responder: 'src/server/responder.ts',
    cli: 'src/cli/index.ts',
    'cli-loader': 'src/cli/loader.ts',
  },
  platform: 'node',
  // These are required on first use, each from its own file.
  external: [/^[^./]/, /^\.\/(api-checks|builder|responder)$/],
  makeAbsoluteExternalsRelative: false,

  output: {
    dir: 'dist',
    format: 'cjs',
    chunkFileNames: 'shared-[hash].js',
    strict: true,
  },
});
