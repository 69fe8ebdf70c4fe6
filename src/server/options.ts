import type { Request } from 'express';
import type { OpenApiVersion } from '../model/openapi';
import { ApiDocsError, apiDocsError, type Problem } from '../support/errors';
import { compact, isPlainObject } from '../support/json';
import { among, checkOptions, is, rule } from '../support/option-rules';

/** Decides whether the caller may use an operation with these `x-roles`. An empty list asks for any signed-in caller. */
type Authorize = (request: Request, roles: string[]) => boolean | Promise<boolean>;

/** How Swagger UI looks and behaves. */
export interface UiOptions {
  /** The document that the page shows; `'openapi'` by default. */
  document?: 'openapi' | 'swagger';
  /** Swagger UI's own settings, as JSON. Those under `oauth`, such as `clientId`, go to its `initOAuth`. */
  options?: Readonly<Record<string, unknown>>;
  /** Styles to add to the page. */
  css?: string;
  /** A folder with the files of `swagger-ui-dist`, to use in place of the packed ones. */
  assetsUrl?: string;
}

/** Options of `docs.router()` and `serveApiDocs`. A path moves its route, and `false` switches it off. */
export interface RouterOptions {
  /** `/v2/api-docs` by default; also with `.yaml`. */
  swaggerPath?: string | false;
  /** `/v3/api-docs` by default; also with `.yaml`. */
  openapiPath?: string | false;
  /** `/swagger-resources` by default. */
  resourcesPath?: string | false;
  /** `/swagger-ui` by default; also with `/` and `.html`. */
  uiPath?: string | false;
  /** The version at `openapiPath`; by default `'3.1'`, or that of a saved document. */
  openapiVersion?: OpenApiVersion;
  /** Shows each caller only what they may call. `true` uses the app's `authorizationChecker`. Hiding an operation does not protect it. */
  authorize?: boolean | Authorize;
  ui?: UiOptions;
}

/** `RouterOptions` for a framework that gives `authorize` something other than Express's request. */
export interface RouterOptionsFor<Caller> extends Omit<RouterOptions, 'authorize'> {
  /** Shows each caller only what they may call. `true` uses the app's `authorizationChecker`. Hiding an operation does not protect it. */
  authorize?: boolean | ((caller: Caller, roles: string[]) => boolean | Promise<boolean>);
}

/** The options with their defaults, and paths without a trailing slash. */
export type RouterSettings = Required<Omit<RouterOptionsFor<unknown>, 'openapiVersion'>> &
  Pick<RouterOptions, 'openapiVersion'>;

const DEFAULTS: RouterSettings = {
  swaggerPath: '/v2/api-docs',
  openapiPath: '/v3/api-docs',
  resourcesPath: '/swagger-resources',
  uiPath: '/swagger-ui',
  authorize: false,
  ui: {},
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
  ui: is.object,
};
const UI_RULES = {
  document: among('openapi', 'swagger'),
  options: rule(
    "Swagger UI's settings as JSON, with no function in them",
    (value) => isPlainObject(value) && isJson(value),
  ),
  css: is.text,
  assetsUrl: rule(
    'an http(s) URL or a path',
    (value) => typeof value === 'string' && /^(https?:\/\/[^/]|[^:]+$)/i.test(value),
  ),
};

function isJson(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(isJson);
  return value === null || ['string', 'number', 'boolean', 'undefined'].includes(typeof value);
}

/** Checks the options and fills in the defaults. */
export function readSettings(options: RouterOptionsFor<never>): RouterSettings {
  const problems: Problem[] = [];
  const fail = (message: string): number =>
    problems.push({ code: 'invalid-option', where: 'router', message });
  const settings = { ...DEFAULTS, ...compact(checkOptions(options, RULES, fail) ?? {}) } as RouterSettings;
  checkOptions(settings.ui, UI_RULES, (message) => fail(`ui: ${message}`));
  const used = new Map<string, string>();
  for (const key of PATHS) {
    if (settings[key] === false) continue;
    const trimmed = (settings[key] = settings[key].replace(/\/$/, ''));
    if (used.has(trimmed)) fail(`'${key}' and '${used.get(trimmed)}' are both '${trimmed}'. Move one.`);
    used.set(trimmed, key);
  }
  const shown = settings.ui.document;
  if ((shown === 'swagger' || shown === 'openapi') && settings[`${shown}Path`] === false) {
    fail(`ui.document is '${shown}', but ${shown}Path is off. Change one of them.`);
  }
  if (options?.uiPath && settings.swaggerPath === false && settings.openapiPath === false) {
    fail('The UI needs a document to show. Leave swaggerPath or openapiPath on.');
  }
  if (problems.length > 0) throw new ApiDocsError(problems);
  return settings;
}

/** Throws on `authorize: true` if the app has no `authorizationChecker`. */
export function checkAuthorize({ authorize }: RouterSettings, checkers: readonly unknown[]): void {
  if (authorize !== true || checkers.some(Boolean)) return;
  const message =
    'authorize: true asks routing.authorizationChecker, but there is none. Add it, or pass a function.';
  throw apiDocsError('invalid-option', 'router', message);
}
