// Usage: node bench/run.js [build] [scaling] [startup] [types] [serving] [memory] [files] [checking]
const { execFileSync } = require('node:child_process');
const { mkdirSync } = require('node:fs');
const { cpus } = require('node:os');
const { join } = require('node:path');

const PARTS = {
  ...require('./building'),
  ...require('./source'),
  ...require('./serving'),
  ...require('./files'),
  ...require('./checking'),
};

/** Installs the packed package beside the peers, so that all use one copy of routing-controllers. */
function installOurs() {
  const npm = (cwd, ...args) => execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' });
  const folder = join(__dirname, 'generated');
  mkdirSync(folder, { recursive: true });
  const tarball = npm(join(__dirname, '..'), 'pack', '--pack-destination', folder).trim().split('\n').at(-1);
  npm(__dirname, 'install', '--no-save', join(folder, tarball));
}

async function main(names) {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown)
    throw new Error(`'${unknown}' is no benchmark. Choose from: ${Object.keys(PARTS).join(', ')}.`);
  installOurs();
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name]();
}

main(process.argv.slice(2));
