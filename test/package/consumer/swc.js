const { mkdirSync, readdirSync, writeFileSync } = require('node:fs');
const { transformFileSync } = require('@swc/core');

const [outDir, target] = process.argv.slice(2);
const jsc = {
  target,
  parser: { syntax: 'typescript', decorators: true },
  transform: { legacyDecorator: true, decoratorMetadata: true },
};

mkdirSync(outDir);
for (const file of readdirSync('src').filter((name) => name.endsWith('.ts'))) {
  writeFileSync(
    `${outDir}/${file.replace(/ts$/, 'js')}`,
    transformFileSync(`src/${file}`, { jsc, module: { type: 'commonjs' } }).code,
  );
}
