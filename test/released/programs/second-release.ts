// Written against the second release: what it added to the first. It runs against the built package.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import * as docket from 'apidocket';
import * as onExpress from 'apidocket/express';
import * as onKoa from 'apidocket/koa';
import * as toolkit from 'apidocket/model';
import { checkFetchResponse, type FetchCheckOptions } from 'apidocket/testing';
import express from 'express';
import Koa from 'koa';
import * as rc from 'routing-controllers';
import { z } from 'zod';

const sourceTypes: docket.SourceTypes = {
  version: 1,
  entries: [
    '{"entry":"controller","id":"NoteController","name":"NoteController","decorated":["find","add"],"recorded":["find","add"],"label":"/notes"}',
    '{"entry":"handler","id":"NoteController.find","arguments":[{"type":"number"}],"returns":{"kind":"ref","id":"Note"},"throws":[{"status":404,"text":"Gone"}]}',
    '{"entry":"handler","id":"NoteController.add","arguments":[{"type":{"kind":"ref","id":"Note"}}],"returns":{"kind":"ref","id":"Note"}}',
    '{"entry":"type","id":"Note","name":"Note","type":{"kind":"object","members":[{"key":"text","type":"string"}]}}',
  ],
};
const NoteSchema: docket.StandardJsonSchema = z.object({ text: z.string() });

function pass(_first: unknown, second: () => unknown, third?: () => unknown): unknown {
  return (third ?? second)();
}

@rc.JsonController('/notes')
@rc.UseBefore(pass)
class NoteController {
  @rc.Get('/:id')
  async find(@rc.Param('id') @docket.ApiParam({ examples: { first: 1 } }) id: number) {
    if (id !== 1) throw new rc.NotFoundError();
    return { text: 'One' };
  }

  @rc.Post()
  @docket.ApiResponse({ type: NoteSchema, contentType: 'application/json', examples: { short: { text: '' } } })
  async add(@rc.Body() note: { text: string }) {
    return note;
  }
}

const statuses: (number | 'default')[] = [];
const reader: docket.OperationBuilderPlugin = {
  name: 'reader',
  apply({ source, route }) {
    const facts: docket.HandlerSource | undefined = source;
    const result: docket.SourceValue | undefined = facts?.result;
    assert.deepEqual([result?.holds, route.isIntercepted, route.requestUsage.direction], ['object', false, 'request']);
    for (const { status } of facts?.throws ?? []) statuses.push(status);
  },
};

const base: docket.BaseDocument = { components: { schemas: { Tag: { type: 'string' } } } };
const routing = { controllers: [NoteController] };
const optionsFor = (driver: 'express' | 'koa'): docket.ApiDocsOptions => ({
  routing,
  driver,
  sourceTypes,
  base,
  servers: [{ url: '/' }],
  securityDefinitions: { bearer: { type: 'http', scheme: 'bearer' } },
  plugins: [reader],
  strict: true,
  onWarning() {},
});

function useToolkit(docs: docket.ApiDocs) {
  const text = JSON.stringify(docs.openapi({ version: '3.0' }));
  assert.deepEqual(toolkit.validateDocument(toolkit.parseDocument(text)), []);
  assert.equal(toolkit.fromOpenApi3(docs.openapi()).swagger, '2.0');
}

async function useServer(server: Server, docs: docket.ApiDocs) {
  await new Promise((resolve) => server.once('listening', resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const options: FetchCheckOptions = { method: 'GET', allowExtraFields: false };
  for (const id of [1, 2]) assert.deepEqual(await checkFetchResponse(docs, await fetch(`${origin}/notes/${id}`), options), []);
  for (const path of ['/v2/api-docs', '/v3/api-docs', '/swagger-ui/']) assert.equal((await fetch(origin + path)).status, 200);
  server.close();
  server.closeAllConnections();
}

function useCommand(docs: docket.ApiDocs) {
  const manifest = require.resolve('apidocket/package.json');
  const command = join(dirname(manifest), require(manifest).bin.apidocket);
  const run = (status: number, args: string[], input = '') => {
    const result = spawnSync(process.execPath, [command, ...args], { cwd: __dirname, encoding: 'utf8', input });
    assert.equal(result.status, status, result.stderr);
    return result.stdout;
  };
  const project = ['types', '-p', '../..', '--no-comments', '-o', 'stored-types.ts'];
  run(1, [...project, '--check']);
  run(0, project);
  assert.match(readFileSync(join(__dirname, 'stored-types.ts'), 'utf8'), /export const sourceTypes/);
  writeFileSync(join(__dirname, 'three.json'), JSON.stringify(docs.openapi()));
  assert.equal(JSON.parse(run(0, ['convert', 'three.json', '--swagger', '--force'])).swagger, '2.0');
  run(0, ['validate', '-'], JSON.stringify(docs.openapi()));
}

async function main() {
  const docs = docket.createApiDocs(optionsFor('express'));
  assert.deepEqual(statuses, [404]);
  useToolkit(docs);
  useCommand(docs);

  const saved: onExpress.DocsSource = JSON.stringify(docs.openapi());
  const ui: onExpress.UiOptions = { options: { oauth: { clientId: 'docs' } } };
  const app = rc.useExpressServer(express().use(onExpress.serveApiDocs(saved, { ui })), routing);
  app.use((_error: unknown, _request: unknown, _response: unknown, _next: unknown) => undefined);
  await useServer(app.listen(0, '127.0.0.1'), docs);

  const koaDocs = docket.createApiDocs(optionsFor('koa'));
  const koaOptions: onKoa.RouterOptionsFor<Koa.Context> = {};
  const koa = new Koa().use(onKoa.serveApiDocs(() => koaDocs, koaOptions));
  await useServer(rc.useKoaServer(koa, routing).listen(0, '127.0.0.1'), koaDocs);
  console.log('passed');
}

void main();
