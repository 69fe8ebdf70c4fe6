import { isOpenApi3 } from '../model/from-openapi3/from-openapi3';
import { SOURCES } from '../server/source';
import { swaggerOf, type CheckedDocument } from './documents';
import type { CheckedApp } from './run/http/client';
import type { ApiFinding } from './run/findings/finding';
import type { CheckApiOptions } from './run/options';

/**
 * Exercises every operation of an app in this process, and lists where the app and its document disagree.
 * Handlers really run, so give the app a test database and stub its mail.
 */
export async function checkApi(
  docs: CheckedDocument,
  app: CheckedApp,
  options: CheckApiOptions = {},
): Promise<ApiFinding[]> {
  const document = swaggerOf(docs, 'checkApi');
  const { runChecks } = require('./api-checks') as typeof import('./api-checks');
  const basePath = isOpenApi3(docs) ? undefined : document.basePath;
  const source =
    'swagger' in docs && typeof docs.swagger === 'function' ? SOURCES.get(docs.swagger) : undefined;
  return runChecks({ document, basePath, ownVariableNames: source?.ownVariableNames }, app, options);
}
