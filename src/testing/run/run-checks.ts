import { overlayOf } from '../../model/overlay';
import type { SwaggerDocument } from '../../model/swagger';
import type { DocumentSource } from '../../server/source';
import { ResourceGraph } from '../graph/graph';
import { SchemaParts } from '../responses/schema-parts';
import type { ApiFinding } from './findings/finding';
import { applyAccept, operationIn } from './findings/findings';
import { buildReport, formatReport } from './findings/report';
import { Client, type CheckedApp } from './http/client';
import type { CheckApiOptions } from './options';
import { Setup } from './resources/setup';
import { Run } from './run';
import { checkOperations } from './schedule';
import { validateOptions } from './validate-options';

/** A document, with what only the user's original form of it says. */
interface Described {
  document: SwaggerDocument;
  /** A Swagger document's own base path, which the app may or may not serve under. */
  basePath: string | undefined;
  ownVariableNames: DocumentSource['ownVariableNames'];
}

/** Runs `checkApi`. */
export async function runChecks(
  { document, basePath = '', ownVariableNames }: Described,
  app: CheckedApp,
  options: CheckApiOptions,
): Promise<ApiFinding[]> {
  const parts = new SchemaParts(document);
  const graph = new ResourceGraph(document, parts, ownVariableNames);
  validateOptions(options, graph.operations);
  const client = await Client.open(app, options.timeout ?? 5000);
  const run = new Run(graph, parts, client, options);
  try {
    // A user who cannot sign in is a mistake in the test, which is better reported before any request.
    for (const user of run.users.all) run.secrets.addHeaders(await user.signIn());
    if (!overlayOf(document)?.servers) await findPathPrefix(basePath.replace(/\/$/, ''), run);
    await checkOperations(run);
  } finally {
    await client.close();
  }
  return conclude(run, options);
}

/** Uses the base path if a read without it is not found. */
async function findPathPrefix(basePath: string, run: Run): Promise<void> {
  if (basePath === '') return;
  const reads = [...run.checked, ...run.callable].filter(
    ({ method, kind }) => method === 'get' && kind === 'read',
  );
  const read = reads.find(({ variables }) => variables.size === 0) ?? reads[0];
  if (read) {
    // The ids are made up, since a create could not yet be sent to the right path.
    const ids = new Map([...read.references.values()].map((reference) => [reference, 'made-up' as const]));
    const variant = { ...run.reacher.bestVariantOf(read), ids };
    const attempt = await run.requests.trySend(read, variant, new Setup(run, variant.user));
    if (attempt?.response.status !== 404) return;
  }
  run.sender.pathPrefix = basePath;
}

/** Hands out the report, and returns the findings that are not accepted. */
async function conclude(run: Run, { report, accept = [], only }: CheckApiOptions): Promise<ApiFinding[]> {
  const traced = run.findings.all();
  if (report === true) console.log(formatReport(buildReport(run, traced)));
  else if (report) await report(buildReport(run, traced));
  // Under `only`, an accepted finding of another operation was not looked for.
  const leftOut = new Set(
    run.graph.operations.filter((operation) => only && !run.checked.has(operation)).map(({ name }) => name),
  );
  const wasChecked = (id: string): boolean =>
    !leftOut.has(operationIn(id)) && !(only && id === 'accepted-list');
  return applyAccept(
    traced.map(({ finding }) => finding),
    accept,
    wasChecked,
  );
}
