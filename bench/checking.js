const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const { join } = require('node:path');
const { median, printTable } = require('./table');

const RUNS = { 100: 5, 1000: 1 };

exports.checking = () => {
  const once = (operations) =>
    JSON.parse(execFileSync(process.execPath, [join(__dirname, 'check-once.js'), String(operations)]));
  const rows = [100, 1000].map((operations) => {
    const runs = Array.from({ length: RUNS[operations] }, () => once(operations));
    for (const { findings } of runs) assert.deepEqual(findings, []);
    return { operations, requests: runs[0].requests, seconds: median(runs.map(({ seconds }) => seconds)) };
  });
  printTable(
    'Checking an API',
    ['operations', 'requests', 'checkApi', 'of 100'],
    rows.map(({ operations, requests, seconds }) => [
      operations,
      requests,
      `${seconds.toFixed(1)} s`,
      `${(seconds / rows[0].seconds).toFixed(1)}×`,
    ]),
  );
};
