// What is known of middleware from libraries, whose code is not read.
import type ts from 'typescript';
import { JSON_TYPE } from '../../../model/media-types';
import type { MiddlewareEffects } from '../../middleware-effects';
import type { EffectsReading } from '../flow/effects';
import {
  asWritten,
  flattened,
  mayBe,
  onlyOf,
  stringIn,
  type LibraryValue,
  type Value,
} from '../flow/interpreter/values';
import type { Project } from '../project';
import { initializerOf, unwrapped } from '../syntax';
import type { Part } from '../types/reading';

/** The effects of a library's middleware. */
export type LibraryEffects = Partial<EffectsReading> & MiddlewareEffects<Part>;

/** Packages whose middleware parses, logs, adds headers or serves other paths, and turns no caller away. */
const HARMLESS_PACKAGES = new Set([
  ...[
    'express',
    'express-serve-static-core',
    'serve-static',
    'serve-favicon',
    'apidocket',
    'routing-controllers',
  ],
  ...['body-parser', 'multer', 'express-fileupload', 'cookie-parser', 'method-override', 'express-validator'],
  ...['express-session', 'cookie-session', 'connect-flash', 'express-flash', 'express-http-context'],
  ...['cors', 'helmet', 'hpp', 'nocache', 'compression', 'response-time', 'request-ip', 'express-useragent'],
  ...[
    'morgan',
    'pino-http',
    'express-winston',
    'express-mongo-sanitize',
    'swagger-ui-express',
    '@sentry/node',
  ],
  ...[
    'koa-bodyparser',
    '@koa/bodyparser',
    'koa-body',
    '@koa/multer',
    'koa-session',
    '@koa/cors',
    'koa-helmet',
  ],
  ...['koa-compress', 'koa-logger', 'koa-pino-logger', 'koa-json', 'koa-etag', 'koa-conditional-get'],
  ...['koa-static', 'koa-mount', '@koa/router', 'koa-router', 'koa2-swagger-ui', 'koagger'],
]);

const PASSPORT = /^(koa-)?passport$/;

/** Passport's strategies that let every request through. */
const OPEN_STRATEGIES = new Set(['anonymous', 'session']);

/** The last part of an export's path: `json` for `express.json`. */
export function exportName({ name }: LibraryValue): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** What a library's middleware does, as far as that is known. */
export function libraryEffects(library: LibraryValue): LibraryEffects {
  const args = library.call?.args ?? [];
  const [first, second] = args;
  const name = exportName(library);
  if (/^(express|body-parser)$/.test(library.package) && name === 'json') {
    const type = stringIn(optionIn(first, 'type'));
    return { parsesJson: type && /^[^*]+\/[^*]+$/.test(type) ? type : JSON_TYPE };
  }
  if (PASSPORT.test(library.package)) {
    // With a callback, passport leaves the response to the app's own code.
    const responds = /^(authenticate|authorize)$/.test(name) && !mayBe(args.flat(), 'function');
    return responds ? passportEffects(first ?? [], second) : {};
  }
  const isHarmless = library.package === '' || HARMLESS_PACKAGES.has(library.package);
  // With this option, koa-jwt only decodes a token.
  const isOptional = library.package === 'koa-jwt' && isTrue(optionIn(first, 'passthrough'));
  return isHarmless || isOptional ? {} : { unreadPackage: library.package };
}

function passportEffects(strategies: Value, options: Value | undefined): LibraryEffects {
  const names = asWritten(flattened(strategies)).map((each) => stringIn([each]));
  if (names.some((name) => name !== undefined && OPEN_STRATEGIES.has(name))) return {};
  // The local strategy is the sign-in itself: it takes a password from the body, and no credentials from elsewhere.
  const isGuard = names.length === 0 || names.some((name) => name !== 'local');
  if (optionIn(options, 'failureRedirect'))
    return { isGuard, responses: [{ kind: 'redirect', statuses: [302] }] };
  if (isTrue(optionIn(options, 'failWithError'))) {
    const fields = { name: 'AuthenticationError', message: 'Unauthorized', status: 401 };
    return { isGuard, raises: [{ classes: ['passport:AuthenticationError', 'Error'], fields, via: 'next' }] };
  }
  // Passport sends the status text with no media type.
  return { isGuard, responses: [{ kind: 'page', contentType: '*/*', statuses: [401] }] };
}

/** The library whose method makes a middleware, as in `keycloak.protect()`. Only the checker knows such a method. */
export function libraryBehind(argument: ts.Node, project: Project): LibraryValue | undefined {
  const { ts } = project;
  const declarationOf = (name: ts.Node): ts.Node | undefined =>
    project.firstOf(project.now(project.declarationsNamedBy(name)));
  const variable = ts.isIdentifier(argument) ? declarationOf(argument) : undefined;
  const written = variable ? initializerOf(variable) : (argument as ts.Expression);
  const call = written && unwrapped(written, ts);
  if (!call || !ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression))
    return undefined;
  const method = declarationOf(call.expression.name);
  const { file = '', owner } = method ? project.locate(method) : {};
  const from = /^(?:@types\/)?((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];
  return owner === 'library' && from
    ? { kind: 'library', package: from, name: call.expression.name.text }
    : undefined;
}

function optionIn(options: Value | undefined, key: string): Value | undefined {
  const object = onlyOf(options);
  return object?.kind === 'object' ? object.fields.get(key) : undefined;
}

function isTrue(value: Value | undefined): boolean {
  const only = onlyOf(value);
  return only?.kind === 'literal' && only.value === true;
}
