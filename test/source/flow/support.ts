// Turns short cases into source files, and the reader's entries into short texts to compare.

/** A source file, and what the reader must find in it. */
export interface Case {
  /** Declarations at the top level of the file. */
  code?: string;
  /** The body of the handler, which has the parameter `n`. */
  body?: string;
  /** Decorators and a comment before the handler, more parameters, and more members of the controller. */
  before?: string;
  parameters?: string;
  members?: string;
  /** What the file gives, as `describeFile` writes it. */
  expected: unknown[];
}

const FRAMEWORK =
  'Authorized, BadRequestError, createParamDecorator, createExpressServer, Ctx, CurrentUser, ForbiddenError, Get, HttpError, JsonController, Middleware, NotFoundError, Param, Res, UploadedFile, UseBefore, useExpressServer, useKoaServer';

export const SHARED_FILE = `
import { HttpError } from 'routing-controllers';
export function fail(status: number): never { throw new HttpError(status); }
export function check(n: number, status: number) { if (n === status) fail(status); }
export async function load(n: number, status: number) { check(n, status); return { n }; }
export default class Guard { static check(n: number) { check(n, 428); } }
`;

export function sourceOf(
  { code = '', body = '', before = '', parameters = '', members = '' }: Case,
  name: string,
) {
  return `import { ${FRAMEWORK} } from 'routing-controllers';
import type { Express, NextFunction, Request, Response } from 'express';
import type { Context, Next } from 'koa';
import { check, fail, load } from './shared';
${code}
@JsonController() export class ${name} {
  ${members}
  ${before}
  @Get('/:n') async handle(@Param('n') n: number, ${parameters}) { ${body} }
}`;
}

/** An expression of the types file as JavaScript, with `e` for the error and `?` for what is unknown. */
function show(expression): string {
  const { kind, of, key, parts, members } = expression;
  if (kind === 'constant') return JSON.stringify(expression.value)?.replaceAll('"', "'") ?? 'undefined';
  if (kind === 'error' || kind === 'unknown') return kind === 'error' ? 'e' : '?';
  if (kind === 'property') return `${show(of)}${typeof key === 'string' ? `.${key}` : `[${show(key)}]`}`;
  if (kind === 'instanceOf') return `e instanceof ${expression.class}`;
  if (kind === 'has') return `'${key}' in e`;
  if (kind === 'binary') return `(${show(expression.left)} ${expression.operator} ${show(expression.right)})`;
  if (kind === 'conditional')
    return `(${show(expression.test)} ? ${show(expression.whenTrue)} : ${show(expression.whenFalse)})`;
  if (members) return `{${members.map((each) => `${each.key ? `${each.key}:` : '...'}${show(each.value)}`)}}`;
  return `${kind}(${(parts ?? [of]).map(show)})`;
}

const words = (...parts: unknown[]) => parts.filter(Boolean).join(' ');

/** An error with only a status is that number. Any other is its status, class, fields and origin. */
function describeError({ classes, className, fields, computedFields = [], via, origin, json }) {
  const { httpCode, status, statusCode, name: _name, expose: _expose, ...others } = fields;
  const own = className ?? classes[0];
  const details = words(
    /^(routing-controllers|http-errors):|^Error$/.test(own) ? '' : own,
    ...Object.entries(others).map(([key, value]) => `${key}=${show({ kind: 'constant', value })}`),
    ...computedFields.map((key) => `${key}=?`),
    json && `json=${show(json)}`,
    via && `via ${via}`,
    origin && `from ${origin}`,
  );
  const code = httpCode ?? status ?? statusCode;
  return details ? words(code, details) : code;
}

const describeContent = ({ kind, contentType, value }) => words(kind, contentType, value && show(value));

function describeBranch({ when, response, raises }) {
  const sent = response && words(response.status && show(response.status), describeContent(response));
  return words(
    when && `if ${show(when)}`,
    sent ? `send ${sent}` : raises ? `raise ${raises.map(describeError)}` : 'pass on',
  );
}

function describeEffects({ raises = [], responses = [], branches = [], isPartlyKnown, resultBranches }: any) {
  return [
    ...raises.map(describeError),
    ...responses.map((each) => words('send', each.statuses.join(), describeContent(each))),
    ...branches.map(describeBranch),
    ...(resultBranches ? ['changes the result'] : []),
    ...(isPartlyKnown ? ['partly known'] : []),
  ];
}

/** What the handler of a file does, then its middleware and error handlers, then its apps. */
export function describeFile(entries: any[], name: string) {
  const handler = entries.find(({ id }) => id === `${name}.handle`);
  const inFile = (kind: string) =>
    entries.filter(({ entry, id }) => entry === kind && id.includes(`src/${name}.ts`));
  const describeApp = (app) => [
    ...['authorizationChecker', 'currentUserChecker'].flatMap((key) =>
      app[key] ? `${key}: ${describeEffects(app[key])}` : [],
    ),
    ...(app.errorHandlers
      ? [`error handlers: ${app.errorHandlers.map(({ id, path }) => words(path, id.replace(/@.*/, '')))}`]
      : []),
  ];
  return [
    ...describeEffects(handler),
    ...inFile('middleware').flatMap(describeEffects),
    ...inFile('app').flatMap(describeApp),
  ];
}
