// Holds generated apps to their documents. For a long run: RUNS=300 SEED=2 npx jest test/differential
import fc from 'fast-check';
import { createServer } from 'node:http';
import { getMetadataArgsStorage, JsonController } from 'routing-controllers';
import supertest from 'supertest';
import { serve } from '../support/app';
import { canSend, MISSING, readPlace, send, VALUES } from './client';
import { addHandler, keyOf, nameOf, placeArbitrary, SETTINGS, type Place } from './places';

const RUNS = Number(process.env.RUNS ?? 11);
const SEED = Number(process.env.SEED ?? 1);

/** These say that the document is open, not that the app is broken. */
const OF_GAPS = ['unknown-type', 'ambiguous-list'];

const kindOf = (value) => (Array.isArray(value) ? 'array' : typeof value);
const isOfType = (value, { type, items }) =>
  kindOf(value) === (type === 'integer' ? 'number' : type) &&
  (!items?.type || value.every((each) => isOfType(each, items)));

/** Where the server takes more than a client should send: it converts first, or checks nothing. */
function isLenient({ channel, transformer, reflected, validators }: Place, settings: string) {
  const converts = settings === 'implicit' || /^to|Number/.test(transformer);
  const isUnchecked =
    ['field', 'single'].includes(channel) ||
    ['none', 'allow'].includes(validators) ||
    ['unvalidated', 'untransformed', 'groups'].includes(settings);
  return converts || isUnchecked || reflected === 'Date';
}

async function disagreements(served, http, place: Place, index: number, settings: string) {
  const name = nameOf(place, settings);
  const { schema, documents } = readPlace(
    served.document,
    served.document.paths[`/p${index}`].post,
    place,
    name,
  );
  const codes = served.warnings
    .filter(({ where }) => where.toLowerCase().includes(`p${index}_`))
    .map(({ code }) => code);
  const refused: unknown[] = [];
  const unlisted: unknown[] = [];
  let works = false;
  for (const value of VALUES.filter((each) => canSend(place, each))) {
    const isDocumented = documents(value) && (schema !== undefined || value === MISSING);
    const isJustOutside =
      !isDocumented &&
      schema &&
      (value === MISSING || (isOfType(value, schema) && !isLenient(place, settings)));
    if (!isDocumented && !isJustOutside) continue;
    const { status, body } = await send(http, served.document, `/p${index}`, place, name, value);
    const passes = status === 200 && (body.arrived || value === MISSING || value === null);
    if (isDocumented && !passes) refused.push(value);
    // Outside a query a list is one text, which the server does not split.
    const isJoined = Array.isArray(value) && schema?.collectionFormat === 'csv';
    if (isJustOutside && passes && !isJoined) unlisted.push(value);
    works ||= isDocumented && passes && value !== MISSING && value !== null && String(value) !== '';
  }
  const faults = codes.filter((code) => !OF_GAPS.includes(code));
  if (faults.length > 0 && works && refused.length === 0) return [`${faults} stands on a place that works`];
  if (codes.length > 0) return [];
  const shown = (values) => JSON.stringify(values.map((value) => (value === MISSING ? 'nothing' : value)));
  return [
    ...(refused.length > 0 ? [`the server refuses or drops ${shown(refused)}`] : []),
    ...(unlisted.length > 0 ? [`the document refuses ${shown(unlisted)}`] : []),
  ];
}

test(
  'the server and the document agree, or a warning says why not',
  async () => {
    const apps = fc.sample(
      fc.tuple(keyOf(SETTINGS), fc.array(placeArbitrary, { minLength: 20, maxLength: 20 })),
      { seed: SEED, numRuns: RUNS },
    );
    const found: string[] = [];
    for (const [settings, places] of apps) {
      getMetadataArgsStorage().reset();
      @JsonController()
      class Generated {}
      places.forEach((place, index) => addHandler(Generated, place, index));
      const served = await serve(Generated, { routing: SETTINGS[settings] });
      const server = createServer(served.app).listen(0, '127.0.0.1');
      await new Promise((resolve) => server.once('listening', resolve));
      for (const [index, place] of places.entries()) {
        const faults = await disagreements(served, supertest(server), place, index, settings);
        found.push(...faults.map((fault) => `${settings} ${Object.values(place).join(' ')}: ${fault}`));
      }
      server.close();
    }
    expect(found).toEqual([]);
  },
  RUNS * 10_000,
);
