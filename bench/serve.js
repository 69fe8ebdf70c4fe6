// Serves a generated app's document on loopback several ways, and reports its heap when asked.
const express = require('express');
const Koa = require('koa');
const { createApiDocs } = require('apidocket');
const { serveApiDocs } = require('apidocket/koa');

const { controllers } = require(process.argv[2]);
const ROLES = 12;
let guarded = 0;
const roles = {
  name: 'roles',
  apply: ({ operation }) => void (operation['x-roles'] = [`role${guarded++ % ROLES}`]),
};
const docs = createApiDocs({ routing: { controllers }, plugins: [roles] });
const bytes = Buffer.from(JSON.stringify(docs.swagger()));
// The caller's roles are the bits of a header.
const authorize = (request, [role]) =>
  (Number(request.headers['x-roles']) >> Number(role.slice(4))) % 2 === 1;

const apps = {
  // With no ETag to compute, this is the least that Express can do.
  bare: express()
    .set('etag', false)
    .get('/v2/api-docs', (_, response) => response.type('json').send(bytes)),
  apidocket: express().use(docs.router()),
  perCaller: express().use(docs.router({ authorize })),
  bareKoa: new Koa().use((context, next) => {
    if (context.path !== '/v2/api-docs') return next();
    context.type = 'json';
    context.body = bytes;
  }),
  onKoa: new Koa().use(serveApiDocs(docs.swagger())),
};

const listen = ([name, app]) =>
  new Promise((resolve) => {
    const server = app.listen(0, '127.0.0.1', () => resolve([name, server.address().port]));
  });
Promise.all(Object.entries(apps).map(listen)).then((ports) => process.send(Object.fromEntries(ports)));

process.on('message', async () => {
  // Buffers are freed a moment after the collection that finds them.
  global.gc();
  await new Promise((resolve) => setTimeout(resolve, 200));
  global.gc();
  const { heapUsed, external } = process.memoryUsage();
  process.send((heapUsed + external) / 2 ** 20);
});
process.on('disconnect', () => process.exit());
