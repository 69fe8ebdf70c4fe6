// Holds generated apps to their documents. For a long run: RUNS=300 SEED=2 npx jest generated-
import fc from 'fast-check';
import { createServer } from 'node:http';
import { getMetadataArgsStorage, JsonController } from 'routing-controllers';
import supertest from 'supertest';
import { serve } from '../support/app';
import { canSend, MISSING, readPlace, send, VALUES } from './client';
import { addHandler, keyOf, nameOf, placeArbitrary, SETTINGS, type Place } from './places';

const RUNS = Number(process.env.RUNS ?? 11);
const SEED = Number(process.env.SEED ?? 1);

/** These warnings say that the document is open there, not that the app is broken. */
const OPEN_SCHEMA_CODES = ['unknown-type', 'ambiguous-list'];

const isPresent = (value) => value !== MISSING && value !== null;

function isJsonText(value) {
  try {
    JSON.parse(String(value));
    return true;
  } catch {
    return false;
  }
}

/** For each warning, the documented values whose refusal it explains. No warning explains any other disagreement. */
const EXPLAINED_BY = {
  'empty-form': (value) => value === MISSING,
  'refused-property': (value) => value === MISSING,
  'refused-class': () => true,
  'unconverted-value': isPresent,
  'header-case': isPresent,
  // The server parses the text as JSON. In a class, what that gives must then pass the validators too.
  'object-parameter': (value, { channel }: Place) =>
    isPresent(value) && (channel !== 'single' || !isJsonText(value)),
  'parsed-field': (value) => value === null || (typeof value === 'string' && !isJsonText(value)),
};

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

/** Sends the values that the document allows, and those just outside of it, and sorts them by the outcome. */
async function tryValues(document, http, place: Place, index: number, settings: string) {
  const name = nameOf(place, settings);
  const { schema, documents } = readPlace(document, document.paths[`/p${index}`].post, place, name);
  const outcome = { sent: 0, works: false, refused: [] as unknown[], unlisted: [] as unknown[] };
  for (const value of VALUES.filter((each) => canSend(place, each))) {
    const isDocumented = documents(value) && (schema !== undefined || value === MISSING);
    const isJustOutside =
      !isDocumented &&
      schema &&
      (value === MISSING || (isOfType(value, schema) && !isLenient(place, settings)));
    if (!isDocumented && !isJustOutside) continue;
    const { status, body } = await send(http, document, `/p${index}`, place, name, value);
    outcome.sent++;
    const passes = status === 200 && (body.arrived || !isPresent(value));
    if (isDocumented && !passes) outcome.refused.push(value);
    // Outside a query a list is one string, which the server does not split.
    const isJoined = Array.isArray(value) && schema?.collectionFormat === 'csv';
    if (isJustOutside && passes && !isJoined) outcome.unlisted.push(value);
    outcome.works ||= isDocumented && passes && isPresent(value) && String(value) !== '';
  }
  return outcome;
}

const shown = (values) => JSON.stringify(values.map((value) => (value === MISSING ? 'nothing' : value)));

async function compare(served, http, place: Place, index: number, settings: string) {
  const codes = served.warnings
    .filter(
      ({ where, code }) => where.toLowerCase().includes(`p${index}_`) && !OPEN_SCHEMA_CODES.includes(code),
    )
    .map(({ code }) => code);
  const { sent, works, refused, unlisted } = await tryValues(served.document, http, place, index, settings);
  const unexplained = refused.filter((value) => !codes.some((code) => EXPLAINED_BY[code]?.(value, place)));
  const problems: string[] = [];
  if (codes.length > 0 && works && refused.length === 0)
    problems.push(`${codes} warns of a place that works`);
  if (unexplained.length > 0) problems.push(`the server refuses or drops ${shown(unexplained)} [${codes}]`);
  if (unlisted.length > 0) problems.push(`the document refuses ${shown(unlisted)} [${codes}]`);
  return { problems, sent, waived: refused.length - unexplained.length };
}

test(
  'the server and the document agree, except in what a warning explains',
  async () => {
    const apps = fc.sample(
      fc.tuple(keyOf(SETTINGS), fc.array(placeArbitrary, { minLength: 20, maxLength: 20 })),
      { seed: SEED, numRuns: RUNS },
    );
    const found: string[] = [];
    const results: Awaited<ReturnType<typeof compare>>[] = [];
    for (const [settings, places] of apps) {
      getMetadataArgsStorage().reset();
      @JsonController()
      class Generated {}
      places.forEach((place, index) => addHandler(Generated, place, index));
      const served = await serve(Generated, { routing: SETTINGS[settings] });
      const server = createServer(served.app).listen(0, '127.0.0.1');
      await new Promise((resolve) => server.once('listening', resolve));
      for (const [index, place] of places.entries()) {
        const result = await compare(served, supertest(server), place, index, settings);
        results.push(result);
        found.push(
          ...result.problems.map((each) => `${settings} ${Object.values(place).join(' ')}: ${each}`),
        );
      }
      server.close();
    }
    expect(found).toEqual([]);

    // Floors, so that more warnings or fewer requests cannot make the test pass by checking nothing.
    const withNoWaiver = results.filter(({ sent, waived }) => sent > 0 && waived === 0);
    const checkedRequests = results.reduce((sum, { sent, waived }) => sum + sent - waived, 0);
    expect(withNoWaiver.length / results.length).toBeGreaterThan(0.55);
    expect(checkedRequests / results.length).toBeGreaterThan(4);
  },
  RUNS * 10_000,
);
