// Edits a model of the project in the current folder under --watch, and prints the seconds that each update took.
const { spawn } = require('node:child_process');
const { readFileSync, writeFileSync } = require('node:fs');
const { createInterface } = require('node:readline');

const FILE = 'src/thing0.ts';

async function main() {
  const original = readFileSync(FILE, 'utf8');
  const child = spawn(process.execPath, [process.argv[2], 'types', '--watch'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const until = async (word) => {
    while (!(await lines.next()).value.startsWith(word));
  };
  await until('Watching');
  const seconds = [];
  for (const text of [1, 2, 3, 4]
    .map((edit) => original.replace('Model0 {', `$& edit${edit}?: string;`))
    .concat(original)) {
    const start = performance.now();
    writeFileSync(FILE, text);
    await until('Wrote');
    seconds.push((performance.now() - start) / 1000);
  }
  child.kill();
  console.log(JSON.stringify(seconds));
}

main();
