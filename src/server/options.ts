import type { Request } from 'express';
import type { OpenApiVersion } from '../model/openapi';
import { ApiDocsError, type Problem } from '../support/errors';
import { compact } from '../support/json';
import { among, checkOptions, is, rule } from '../support/option-rules';

/** Says whether the caller may use an operation with these `x-roles`. An empty list asks for any signed-in caller. */
export type Authorize = (request: Request, roles: string[]) => boolean | Promise<boolean>;

/** Options of `docs.router()`. A path moves its route, and `false` switches it off. */
export interface RouterOptions {
  /** `/v2/api-docs` by default; also with `.yaml`. */
  swaggerPath?: string | false;
  /** `/v3/api-docs` by default; also with `.yaml`. */
  openapiPath?: string | false;
  /** `/swagger-resources` by default. */
  resourcesPath?: string | false;
  /** `/swagger-ui` by default; also with `/` and `.html`. */
  uiPath?: string | false;
  /** The version at `openapiPath`; `'3.1'` by default. */
  openapiVersion?: OpenApiVersion;
  /** Shows each caller only what they may call. `true` asks the app's `authorizationChecker`. Hiding is no protection. */
  authorize?: boolean | Authorize;
}

/** The options with their defaults, and paths without a trailing slash. */
export type RouterSettings = Required<RouterOptions>;

const DEFAULTS: RouterSettings = {
  swaggerPath: '/v2/api-docs',
  openapiPath: '/v3/api-docs',
  resourcesPath: '/swagger-resources',
  uiPath: '/swagger-ui',
  openapiVersion: '3.1',
  authorize: false,
};
const PATHS = ['swaggerPath', 'openapiPath', 'resourcesPath', 'uiPath'] as const;
const path = rule(
  "a plain path such as '/docs', or false",
  (value) =>
    value === false ||
    (typeof value === 'string' && /^(?=\/)(\/[\w~@-][\w.~@-]*|\/\.\w[\w.-]*)*\/?$/.test(value)),
);
const RULES = {
  ...Object.fromEntries(PATHS.map((key) => [key, path])),
  openapiVersion: among('3.0', '3.1'),
  authorize: rule('true, false or a function', (value) => is.flag.test(value) || is.function.test(value)),
};

/** Checks the options and fills in the defaults. */
export function readSettings(options: RouterOptions, hasChecker: boolean): RouterSettings {
  const problems: Problem[] = [];
  const fail = (message: string): number =>
    problems.push({ code: 'invalid-option', where: 'router', message });
  const settings = { ...DEFAULTS, ...compact(checkOptions(options, RULES, fail) ?? {}) };
  const used = new Map<string, string>();
  for (const key of PATHS) {
    if (settings[key] === false) continue;
    const trimmed = (settings[key] = settings[key].replace(/\/$/, ''));
    if (used.has(trimmed)) fail(`'${key}' and '${used.get(trimmed)}' are both '${trimmed}'. Move one.`);
    used.set(trimmed, key);
  }
  if (settings.authorize === true && !hasChecker) {
    fail('authorize: true asks routing.authorizationChecker, but there is none. Add it, or pass a function.');
  }
  if (options?.uiPath && settings.swaggerPath === false && settings.openapiPath === false) {
    fail('The UI needs a document to show. Leave swaggerPath or openapiPath on.');
  }
  if (problems.length > 0) throw new ApiDocsError(problems);
  return settings;
}
