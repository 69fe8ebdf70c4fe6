const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const { mkdirSync, rmSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { generateProject } = require('./generate-project');
const { median, printTable } = require('./table');

const RUNS = 5;
const installed = (path) => join(__dirname, 'node_modules', path);

function timed(cwd, ...args) {
  const start = performance.now();
  const output = execFileSync(process.execPath, ['--require', join(__dirname, 'peak-memory.js'), ...args], {
    cwd,
    encoding: 'utf8',
  });
  return {
    seconds: (performance.now() - start) / 1000,
    peakMb: Number(/peak (\S+)/.exec(output)?.[1]),
    output,
  };
}

function useCompiler(folder, version) {
  rmSync(join(folder, 'node_modules'), { recursive: true, force: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(installed(`typescript${version}`), join(folder, 'node_modules/typescript'));
}

function editSeconds(folder, version) {
  useCompiler(folder, version);
  const script = join(__dirname, 'watch-edits.js');
  return median(
    JSON.parse(execFileSync(process.execPath, [script, installed('apidocket/dist/cli.js')], { cwd: folder })),
  );
}

function readTypes(folder, routes, version) {
  rmSync(join(folder, 'src/api-types.ts'), { force: true });
  useCompiler(folder, version);
  const result = timed(folder, installed('apidocket/dist/cli.js'), 'types');
  assert.match(result.output, new RegExp(`${routes} of ${routes} handlers`));
  return result;
}

/** Runs the jobs alternately, and gives each one's median. */
function inTurns(jobs) {
  const rounds = Array.from({ length: RUNS }, () => jobs.map((job) => job()));
  const middle = (job, key) => median(rounds.map((round) => round[job][key]));
  return jobs.map((_, job) => ({ seconds: middle(job, 'seconds'), peakMb: middle(job, 'peakMb') }));
}

const BUILD = `
  const [routing, { sourceTypes }] = [{ controllers: Object.values(require('./out')).filter(({ name }) => name.endsWith('Controller')) }, require('./out/api-types')];
  const { createApiDocs } = require('apidocket');
  const start = performance.now();
  const { definitions } = createApiDocs({ routing, sourceTypes, onWarning: assert.fail }).swagger();
  console.log('ms', performance.now() - start);
  assert.equal(Object.keys(definitions).filter((name) => name.startsWith('Model')).length, routing.controllers.length);`;

exports.types = () => {
  const [reading, edits, costs] = [[], [], []];
  for (const routes of [1000, 10_000]) {
    const [ours, theirs] = ['apidocket', 'tsoa'].map((tool) => generateProject(tool, routes));
    const [tsoa, check, ...results] = inTurns([
      () => timed(theirs, installed('tsoa/dist/cli.js'), 'spec'),
      () => timed(ours, installed('typescript6/bin/tsc'), '--noEmit'),
      ...[6, 7].map((version) => () => readTypes(ours, routes, version)),
    ]);
    assert.equal(Object.keys(require(join(theirs, 'out/swagger.json')).paths).length, routes / 5);
    const cell = ({ seconds, peakMb }) => `${seconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`;
    reading.push([
      routes,
      cell(tsoa),
      cell(check),
      ...results.map((result) => `${cell(result)} (${(tsoa.seconds / result.seconds).toFixed(1)}×)`),
    ]);

    edits.push([routes, ...[6, 7].map((version) => `${editSeconds(ours, version).toFixed(2)} s`)]);
    const tsc = () => timed(ours, installed('typescript6/bin/tsc'));
    const withFile = inTurns([tsc])[0].seconds;
    const build = median(
      Array.from({ length: RUNS }, () => Number(/ms (\S+)/.exec(timed(ours, '-e', BUILD).output)[1])),
    );
    rmSync(join(ours, 'src/api-types.ts'));
    costs.push([
      routes,
      `${inTurns([tsc])[0].seconds.toFixed(1)} s`,
      `${withFile.toFixed(1)} s`,
      `${build.toFixed(0)} ms`,
    ]);
  }
  printTable(
    'Reading the source',
    ['routes', 'tsoa spec', 'tsc 6 --noEmit', 'apidocket types, TypeScript 6', 'TypeScript 7'],
    reading,
  );
  printTable('From a save to the new file, under --watch', ['routes', 'TypeScript 6', 'TypeScript 7'], edits);
  printTable('What the file costs', ['routes', 'tsc 6 without it', 'with it', 'first build with it'], costs);
};
