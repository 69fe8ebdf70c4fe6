// Runs in a process of its own, so that what the module prints or leaves open cannot reach the command.
import { pathToFileURL } from 'node:url';
import type { ApiDocs } from '../api-docs';
import { messageOf } from '../support/errors';
import { suggest } from '../support/wording';
import { codeOf } from './failure';
import { REQUEST_VARIABLE, type LoadResult, type LoadRequest } from './load-request';

type Exports = Record<string, unknown>;

const TYPESCRIPT = /\.[cm]?tsx?$/;

async function load(file: string): Promise<Exports> {
  try {
    return require(file) as Exports;
  } catch (error) {
    const mayBeEsm =
      codeOf(error).startsWith('ERR_REQUIRE_') || (TYPESCRIPT.test(file) && error instanceof SyntaxError);
    if (!mayBeEsm) throw error;
    return (await import(pathToFileURL(file).href)) as Exports;
  }
}

function isDocs(value: unknown): value is ApiDocs {
  const { swagger, openapi } = (value ?? {}) as Partial<ApiDocs>;
  return typeof swagger === 'function' && typeof openapi === 'function';
}

async function findDocs(exported: Exports, { file, exportName }: LoadRequest): Promise<ApiDocs> {
  const named: Exports = isDocs(exported)
    ? { default: exported }
    : { ...(exported?.default as object), ...exported };
  const names = Object.keys(named).filter((name) => isDocs(named[name]));
  const usual = ['docs', 'default'].find((name) => names.includes(name) || named[name] instanceof Promise);
  const chosen = exportName ?? usual ?? (names.length === 1 ? names[0] : undefined);
  const docs: unknown = chosen === undefined ? undefined : await named[chosen];
  if (isDocs(docs)) return docs;
  if (exportName !== undefined)
    throw new Error(`${file} exports no docs object named '${exportName}'. ${suggest(exportName, names)}`);
  if (names.length > 1)
    throw new Error(`${file} exports several docs objects (${names.join(', ')}). Choose one with --export.`);
  throw new Error(`${file} exports no docs object. Add: export const docs = createApiDocs({ … }).`);
}

function whyNotLoaded(file: string, error: unknown): string {
  if ((error as Error | undefined)?.name === 'ApiDocsError') return messageOf(error);
  const reason = `Cannot load ${file}: ${messageOf(error).split('\nRequire stack')[0]}`;
  if (!TYPESCRIPT.test(file)) return reason;
  return `${reason}\nNode cannot run decorators in TypeScript by itself. Compile with tsc and pass the .js file, or set NODE_OPTIONS="--require ts-node/register".`;
}

async function loadResult(request: LoadRequest): Promise<LoadResult['apidocket']> {
  const { file, group, openapi } = request;
  let exported: Exports;
  try {
    exported = await load(file);
  } catch (error) {
    return { error: whyNotLoaded(file, error) };
  }
  try {
    const docs = await findDocs(exported, request);
    return { document: openapi ? docs.openapi({ group, version: openapi }) : docs.swagger({ group }) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

// A port in use or a database that is down need not stop a document that is already built.
process.on('uncaughtException', (error) =>
  console.error(`apidocket: the module raised: ${messageOf(error)}`),
);
process.on('disconnect', () => process.exit());
process.channel?.unref();
const send = process.send?.bind(process);
void loadResult(JSON.parse(process.env[REQUEST_VARIABLE] ?? '') as LoadRequest).then((apidocket) =>
  send?.({ apidocket }),
);
