// Compares the built package's types with the reports in api/. With --update it rewrites them.
// Either way they are then compared with the released reports, which are never rewritten.
const { readdirSync, readFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { Extractor, ExtractorConfig } = require('@microsoft/api-extractor');

const { lossesBetween } = require('./released-api');

const root = join(__dirname, '..');
const update = process.argv.includes('--update');

const reportNameOf = (entry) => (entry === '.' ? 'apidocket' : entry.slice(2));

function check(entry, types) {
  const name = reportNameOf(entry);
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: join(root, types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            strict: true,
            skipLibCheck: true,
            types: ['node'],
            lib: ['es2023'],
            module: 'node16',
          },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: join(root, 'api'),
        reportTempFolder: join(root, '.scratch/api'),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: { default: { logLevel: 'none' } } },
    },
  });
  const { succeeded } = Extractor.invoke(config, { localBuild: update, printApiReportDiff: true });
  const code = readFileSync(join(root, 'api', `${name}.api.md`), 'utf8').replace(/\/\/.*|'any'/g, '');
  const hasAny = /\bany\b/.test(code);
  if (hasAny) console.error(`The public API of ${name} has an any.`);
  return succeeded && !hasAny;
}

const entries = Object.entries(require('../package.json').exports).filter(([, target]) => target.types);
if (entries.map(([entry, { types }]) => check(entry, types)).includes(false)) {
  console.error('The public API differs from api/. If no program can break by it, run: npm run update:api');
  process.exitCode = 1;
}

const read = (...path) => readFileSync(join(root, ...path), 'utf8');
const released = readdirSync(join(root, 'test/released/api'), { recursive: true });
for (const path of released.filter((name) => name.endsWith('.md'))) {
  const file = basename(path);
  const isExported = entries.some(([entry]) => `${reportNameOf(entry)}.api.md` === file);
  const losses = isExported
    ? lossesBetween(read('test/released/api', path), read('api', file))
    : ['The entry point was removed'];
  if (losses.length === 0) continue;
  console.error([`api/${file} breaks programs written against a release:`, ...losses].join('\n  '));
  process.exitCode = 1;
}
