// The errors of libraries, which ship declarations with no status in them.
import { STATUS_CODES } from 'node:http';
import { known, literal, textsIn, type Lazy, type ObjectValue, type Possibility } from './values';

const FRAMEWORK_STATUSES = new Map([
  ['BadRequestError', 400],
  ['UnauthorizedError', 401],
  ['ForbiddenError', 403],
  ['NotFoundError', 404],
  ['MethodNotAllowedError', 405],
  ['NotAcceptableError', 406],
  ['UnprocessableEntityError', 422],
  ['InternalServerError', 500],
]);

/** `http-errors` names a class after the words of its status. */
const STATUSES_BY_WORDS = new Map(
  Object.entries(STATUS_CODES).map(([code, words = '']) => [
    words.replace(/\W/g, '').toLowerCase(),
    Number(code),
  ]),
);

/** What a library's error class or function makes of some arguments; undefined if it is none that is known. */
export function libraryError(
  { package: from, name }: Extract<Possibility, { kind: 'library' }>,
  args: readonly Lazy[],
): ObjectValue | undefined {
  if (from === 'routing-controllers') return frameworkError(name, args);
  if (from === 'http-errors') {
    const status = /^\d+$/.test(name) ? Number(name) : STATUSES_BY_WORDS.get(name.toLowerCase());
    if (status) return createdError([known(literal(status)), ...args]);
    return /^(|default|create(Http)?Error)$/.test(name) ? createdError(args) : undefined;
  }
  return from === '' && /^\w*Error$/.test(name) ? errorWith({ message: args[0] }, []) : undefined;
}

/** The status of a class of `routing-controllers`, by its name. */
export function frameworkStatusOf(name: string): number | undefined {
  return FRAMEWORK_STATUSES.get(name);
}

/** What `createError` and Koa's `ctx.throw` make. The status and the message may come in either order. */
export function createdError(args: readonly Lazy[]): ObjectValue {
  const isText = (argument: Lazy): boolean => textsIn(argument.value()).length > 0;
  const status = args.slice(0, 2).find((each) => !isText(each)) ?? known(literal(500));
  return errorWith({ status, statusCode: status, message: args.find(isText) }, []);
}

function frameworkError(name: string, args: readonly Lazy[]): ObjectValue | undefined {
  const status = FRAMEWORK_STATUSES.get(name);
  if (!status && name !== 'HttpError') return undefined;
  const [httpCode, message] = status ? [known(literal(status)), args[0]] : args;
  const error = errorWith({ httpCode, message }, status ? [name, 'HttpError'] : [name]);
  return Object.assign(error, { isHttpError: true, hasFixedPrototype: true });
}

function errorWith(fields: Record<string, Lazy | undefined>, classes: string[]): ObjectValue {
  const present = Object.entries(fields).filter((entry): entry is [string, Lazy] => entry[1] !== undefined);
  return { kind: 'object', fields: new Map(present), classes };
}
