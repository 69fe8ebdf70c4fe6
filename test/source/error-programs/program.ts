// Generates a controller whose handlers nest the idioms. Each raised error has its own `n` and its own status.
import fc from 'fast-check';
import { STATUS_CODES } from 'node:http';
import {
  ASYNC_RAISES,
  ASYNC_WRAPPERS,
  RAISES,
  SHARED_CODE,
  SYNC_WRAPPERS,
  WRAPPERS,
  type Site,
} from './idioms';

/** A statement that raises an error, or an idiom around further statements. */
interface Statement {
  idiom: string;
  body?: Statement[];
}

const MAX_DEPTH = 3;

/** Error statuses that the framework does not list by itself, and that no HTTP client treats specially. */
const STATUSES = Object.keys(STATUS_CODES)
  .map(Number)
  .filter((status) => status > 400 && ![404, 407, 500].includes(status));

const nameIn = (...tables: object[]) => fc.constantFrom(...tables.flatMap((table) => Object.keys(table)));

function statements(depth: number, isAsync: boolean): fc.Arbitrary<Statement[]> {
  const raise = fc.record({ idiom: isAsync ? nameIn(RAISES, ASYNC_RAISES) : nameIn(RAISES) });
  if (depth === 0) return raise.map((statement) => [statement]);
  const wrapper = fc.record({
    idiom: isAsync ? nameIn(WRAPPERS, ASYNC_WRAPPERS) : nameIn(WRAPPERS),
    body: statements(depth - 1, isAsync),
  });
  const syncWrapper = fc.record({ idiom: nameIn(SYNC_WRAPPERS), body: statements(depth - 1, false) });
  const statement = fc.oneof(raise, syncWrapper, { arbitrary: wrapper, weight: 6 });
  return fc.array(statement, { minLength: 1, maxLength: 2 });
}

function writeHandler(body: Statement[], index: number, declarations: string[]) {
  /** For each status, the idioms that lead to it. */
  const origins = new Map<number, string>();
  let raises = 0;
  let sites = 0;

  function write({ idiom, body }: Statement, isAsync: boolean, path: string[]): string {
    const site: Site = {
      id: index * 100 + sites++,
      async: isAsync ? 'async ' : '',
      await: isAsync ? 'await ' : '',
      void: isAsync ? 'Promise<void>' : 'void',
      declare: (code) => declarations.push(code),
      newStatus() {
        const status = STATUSES[origins.size];
        origins.set(status, [...path, idiom].join(' > '));
        return status;
      },
    };
    if (!body) return (RAISES[idiom] ?? ASYNC_RAISES[idiom])(`n === ${++raises}`, site.newStatus(), site);
    const inner = body.map((each) => write(each, isAsync && !(idiom in SYNC_WRAPPERS), [...path, idiom]));
    return (WRAPPERS[idiom] ?? SYNC_WRAPPERS[idiom] ?? ASYNC_WRAPPERS[idiom])(inner.join('\n'), site);
  }

  const code = body.map((each) => write(each, true, [])).join('\n');
  const name = `handler${index}`;
  const method = `@Get('/${name}/:n') async ${name}(@Param('n') n: number) {\n${code}\nreturn { n };\n}`;
  return { name, method, raises, origins };
}

/** The source of a program. The values 1 to `raises` of a handler's `n` trigger all of its errors. */
export function generateProgram(seed: number, count: number) {
  const declarations: string[] = [];
  const bodies = fc.sample(fc.noBias(statements(MAX_DEPTH, true)), { seed, numRuns: count });
  const handlers = bodies.map((body, index) => writeHandler(body, index, declarations));
  const methods = handlers.map(({ method }) => method).join('\n');
  const controller = `@JsonController() export class GeneratedController {\n${methods}\n}`;
  return { handlers, source: [SHARED_CODE, ...declarations, controller].join('\n') };
}
