const assert = require('node:assert');
const { fork } = require('node:child_process');
const { once } = require('node:events');
const { join } = require('node:path');
const autocannon = require('autocannon');
const { generateApp } = require('./generate-app');
const { median, printTable } = require('./table');

const ROUNDS = 21;
const ALL_ROLES = 4095;

async function withServer(routes, use) {
  const server = fork(join(__dirname, 'serve.js'), [generateApp('apidocket', routes)], {
    execArgv: ['--expose-gc'],
  });
  const [ports] = await once(server, 'message');
  const load = async (name, options) => {
    const result = await autocannon({
      url: `http://127.0.0.1:${ports[name]}/v2/api-docs`,
      connections: 8,
      ...options,
    });
    assert.equal(result.errors + result.non2xx, 0);
    return result.requests.total / result.duration;
  };
  const memory = async () => {
    server.send('memory');
    return (await once(server, 'message'))[0];
  };
  await use(load, memory).finally(() => server.kill());
}

exports.serving = async () => {
  for (const routes of [100, 1000]) {
    await withServer(routes, async (load) => {
      const rates = { bare: [], apidocket: [], perCaller: [], bareKoa: [], onKoa: [] };
      for (let round = 0; round < ROUNDS; round++) {
        for (const name of Object.keys(rates))
          rates[name].push(await load(name, { duration: 1, headers: { 'x-roles': ALL_ROLES } }));
      }
      // Each round is compared with the bare route of that round, as the machine's speed drifts between rounds.
      const rows = Object.entries(rates).map(([name, all]) => {
        const bare = name.endsWith('Koa') ? rates.bareKoa : rates.bare;
        const share = median(all.map((rate, round) => rate / bare[round]));
        return [name, median(all).toFixed(0), `${(100 * share).toFixed(0)}%`];
      });
      printTable(`Serving the document of ${routes} routes`, ['route', 'requests/s', 'of bare'], rows);
    });
  }
};

exports.memory = () =>
  withServer(100, async (load, memory) => {
    let sent = 0;
    const setupRequest = (request) => ({
      ...request,
      path: `/v2/api-docs?n=${++sent}`,
      headers: { 'x-roles': (sent * 2654435761) % (ALL_ROLES + 1) },
    });
    const rows = [];
    for (let step = 1; step <= 5; step++) {
      await load('perCaller', { amount: 20_000, requests: [{ setupRequest }] });
      rows.push([step * 20_000, (await memory()).toFixed(1)]);
    }
    printTable(
      'Per-caller views, 4,096 role sets and a new query string each time',
      ['requests', 'heap and buffers, MB'],
      rows,
    );
  });
