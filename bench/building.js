const { execFileSync } = require('node:child_process');
const { join } = require('node:path');
const { generateApp } = require('./generate-app');
const { median, printTable } = require('./table');

const PEERS = ['routing-controllers-openapi', '@nestjs/swagger'];
// Small apps get more runs, as a short run is noisier and cheaper to repeat.
const RUNS = { 100: 21, 1000: 21, 10_000: 7 };

/** Each job's median over fresh processes. The jobs alternate, so that a slow period affects them equally. */
function measure(script, jobs, runs) {
  const once = (args) =>
    JSON.parse(execFileSync(process.execPath, ['--expose-gc', join(__dirname, script), ...args]));
  const rounds = Array.from({ length: runs }, () => jobs.map(once));
  return jobs.map((_, job) =>
    Object.fromEntries(
      Object.keys(rounds[0][job]).map((key) => [key, median(rounds.map((round) => round[job][key]))]),
    ),
  );
}

const buildJob = (tool, routes) => [tool, generateApp(tool, routes), routes];

exports.build = () => {
  const rows = [100, 1000, 10_000].map((routes) => {
    const results = measure(
      'build-once.js',
      ['apidocket', ...PEERS].map((tool) => buildJob(tool, routes)),
      RUNS[routes],
    );
    const [ours, ...peers] = results.map(({ ms }) => ms);
    const cells = results.map(({ ms, peakMb }) => `${ms.toFixed(0)} ms, ${peakMb.toFixed(0)} MB`);
    return [routes, ...cells, `${(Math.min(...peers) / ours).toFixed(1)}×`];
  });
  printTable(
    'First build: time, and peak memory of the process',
    ['routes', 'apidocket', ...PEERS, 'against the faster peer'],
    rows,
  );
};

exports.scaling = () => {
  const rows = ['apidocket', 'apidocket-inline', 'apidocket-fields', 'apidocket-shared'].map((tool) => {
    const [small, large] = measure(
      'build-once.js',
      [buildJob(tool, 1000), buildJob(tool, 10_000)],
      RUNS[10_000],
    );
    const growth = (key) => `${(large[key] / small[key]).toFixed(1)}×`;
    return [
      tool,
      `${small.ms.toFixed(0)} ms`,
      `${large.ms.toFixed(0)} ms`,
      growth('ms'),
      growth('heldMb'),
      growth('peakMb'),
    ];
  });
  printTable('Ten times the routes', ['app', '1,000', '10,000', 'time', 'heap held', 'peak memory'], rows);
};

exports.startup = () => {
  const ways = ['docs', 'function', 'saved', ...PEERS];
  const results = [1000, 10_000].map((routes) => {
    measure('start-once.js', [['save', generateApp('apidocket', routes)]], 1);
    const jobs = ways.map((way) => [way, generateApp(PEERS.includes(way) ? way : 'apidocket', routes)]);
    return measure('start-once.js', jobs, routes > 1000 ? 3 : 11);
  });
  printTable(
    "Added before the app listens: the decorators' import, and then all else",
    ['way', 'import', '1,000', '10,000'],
    ways.map((way, index) => [
      way,
      `${results[0][index].importMs.toFixed(0)} ms`,
      ...results.map((each) => `${each[index].ms.toFixed(1)} ms`),
    ]),
  );
};
