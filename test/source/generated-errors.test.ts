// Compares the error statuses that the reader finds in generated programs with those that their servers send.
// For a long run: RUNS=300 SEED=2 npx jest generated-
import { createServer } from 'node:http';
import supertest from 'supertest';
import { serve } from '../support/app';
import { project } from '../support/fixture';
import { generateProgram } from './error-programs/program';

const RUNS = Number(process.env.RUNS ?? 11);
const SEED = Number(process.env.SEED ?? 1);
const HANDLERS_PER_RUN = 8;

const { handlers, source } = generateProgram(SEED, RUNS * HANDLERS_PER_RUN);
const { load } = project(({ write }) => write('src/controller.ts', source));

async function compareAll() {
  const { sourceTypes } = load('api-types');
  const { app, document } = await serve(load('controller').GeneratedController, { sourceTypes });
  const partlyKnown = sourceTypes.entries
    .map((entry) => JSON.parse(entry))
    .flatMap(({ id, isPartlyKnown }) => (isPartlyKnown ? id.split('.').at(-1) : []));
  const server = createServer(app).listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));

  const results: { isFullyKnown: boolean; listed: number; missing: string[]; impossible: string[] }[] = [];
  for (const { name, raises, origins } of handlers) {
    const live = new Set<number>();
    for (let n = 1; n <= raises; n++) live.add((await supertest(server).get(`/${name}/${n}`)).status);
    const documented = Object.keys(document.paths[`/${name}/{n}`].get.responses).map(Number);
    // The framework's own 400 is not the reader's finding.
    const listed = documented.filter((status) => status > 400);
    const describe = (status: number) => `${name} ${status}: ${origins.get(status)}`;
    results.push({
      isFullyKnown: !partlyKnown.includes(name),
      listed: listed.length,
      missing: [...live].filter((status) => !documented.includes(status)).map(describe),
      impossible: listed.filter((status) => !live.has(status)).map(describe),
    });
  }
  server.close();
  return results;
}

let results: Awaited<ReturnType<typeof compareAll>>;
beforeAll(async () => {
  results = await compareAll();
}, RUNS * 10_000);

test('a handler that is called fully known lists every status that it sends', () => {
  expect(results.flatMap(({ isFullyKnown, missing }) => (isFullyKnown ? missing : []))).toEqual([]);
});

test('at least four in five handlers are fully known', () => {
  const fullyKnown = results.filter(({ isFullyKnown }) => isFullyKnown);
  expect(fullyKnown.length / results.length).toBeGreaterThanOrEqual(0.8);
});

test('at most 2% of the listed statuses cannot happen', () => {
  const listed = results.reduce((sum, each) => sum + each.listed, 0);
  const impossible = results.flatMap((each) => each.impossible);
  expect(listed).toBeGreaterThan(results.length);
  expect(impossible.length > listed * 0.02 ? impossible : []).toEqual([]);
});
