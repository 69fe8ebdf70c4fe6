// The errors of JavaScript and of libraries, whose declarations do not show their statuses.
import { STATUS_CODES } from 'node:http';
import type ts from 'typescript';
import type { ClassName } from '../../../format';
import { declaredName, functionOf, initializerOf, literalValue } from '../../syntax';
import type { Execution } from '../interpreter/execution';
import { withFieldsOf } from '../interpreter/literals';
import { withLiteralTypes } from '../interpreter/type-fallbacks';
import { mapValue } from '../interpreter/union';
import {
  asWritten,
  isError,
  literal,
  onlyOf,
  UNDEFINED,
  UNKNOWN,
  type CallArgument,
  type Call,
  type LibraryValue,
  type ObjectValue,
  type Possibility,
  type Value,
} from '../interpreter/values';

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

/** http-errors names a class after its status text, as in `NotFound`. */
const HTTP_ERROR_NAMES = new Map(
  Object.entries(STATUS_CODES).map(([code, text = '']) => [
    Number(code),
    text.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase()).replace(/\W/g, ''),
  ]),
);

/** Whether routing-controllers has an error class of this name. */
export function isFrameworkError(name: string): boolean {
  return name === 'HttpError' || FRAMEWORK_STATUSES.has(name);
}

/** The name by which the types file refers to a library's class. */
export function libraryClassName({ package: from, name, classNode }: LibraryValue): ClassName {
  const own = name.replace(/.*\./, '') || (classNode && declaredName(classNode));
  const status = from === 'http-errors' ? httpErrorStatusOf(own ?? '') : undefined;
  return from === '' ? name : `${from}:${status ? HTTP_ERROR_NAMES.get(status) : own}`;
}

/** What an error class of JavaScript or of a library makes; undefined if the class is no error. */
export function constructLibraryError(
  type: LibraryValue,
  call: Call,
  run: Execution,
): ObjectValue[] | undefined {
  const { package: from, name } = type;
  if (from === 'routing-controllers')
    return isFrameworkError(name) ? [frameworkError(name, call.args, run)] : undefined;
  if (from === 'http-errors') {
    const status = httpErrorStatusOf(name.replace(/.*\./, ''));
    if (status) return createHttpError([{ value: literal(status) }, ...call.args], run);
    return /^(|create(Http)?Error|HttpError)$/.test(name) ? createHttpError(call.args, run) : undefined;
  }
  if (from === '' && name.endsWith('Error') && name in globalThis) return [builtInError(name, call.args)];
  const isErrorClass = type.classNode && run.interpreter.hierarchy.isErrorClass(type.classNode);
  return isErrorClass || /(^|\.)[A-Z]\w*(Error|Exception)$/.test(name)
    ? [declaredError(type, run)]
    : undefined;
}

/** What `createError` and Koa's `ctx.throw` make of a status, a message, an error and properties, in any order. */
export function createHttpError(args: readonly CallArgument[], run: Execution): ObjectValue[] {
  const [first, ...others] = args;
  const leading = first && asWritten(withLiteralTypes(first, run).value);
  const hasStatus = leading?.some(
    (each) => each.kind !== 'object' && !(each.kind === 'literal' && typeof each.value !== 'number'),
  );
  const rest = (hasStatus ? others : args).map(({ value }) => value);
  const isObject = (value: Value): boolean =>
    asWritten(value).every(({ kind }) => kind === 'object' || kind === 'foreign error');
  const message = rest.find((value) => !isObject(value));
  const objects = rest.filter(isObject);
  const cause = onlyOf(
    objects.find((value) => value.some((each) => isError(each) || each.kind === 'foreign error')),
  );

  return (hasStatus && leading ? leading : literal(500)).map((status) => {
    let error = httpError(status, message, cause);
    for (const properties of objects)
      if (onlyOf(properties) !== cause) error = withFieldsOf(error, properties);
    return error;
  });
}

function httpErrorStatusOf(name: string): number | undefined {
  const entry = [...HTTP_ERROR_NAMES].find(
    ([code, each]) => String(code) === name || each.toLowerCase() === name.toLowerCase(),
  );
  return entry && entry[0] >= 400 ? entry[0] : undefined;
}

function httpError(
  status: Possibility,
  message: Value | undefined,
  cause: Possibility | undefined,
): ObjectValue {
  const code = status.kind === 'literal' && typeof status.value === 'number' ? status.value : undefined;
  const own = { status: [status], statusCode: [status], expose: code ? literal(code < 500) : UNKNOWN };
  if (cause) {
    const base =
      cause.kind === 'object' ? cause : { ...errorWith({ message: UNKNOWN }, ['Error']), isOpen: true };
    return { ...base, fields: new Map([...base.fields, ...Object.entries(own)]) };
  }
  const className = code ? HTTP_ERROR_NAMES.get(code) : undefined;
  const text = code ? literal(STATUS_CODES[code]) : UNKNOWN;
  const fields = {
    ...own,
    name: className ? literal(className.replace(/(Error)?$/, 'Error')) : UNKNOWN,
    message: mapValue(message ?? UNDEFINED, (each) =>
      each.kind === 'literal' && each.value === undefined ? text : [each],
    ),
  };
  const classes = [...(className ? [`http-errors:${className}`] : []), 'http-errors:HttpError', 'Error'];
  return {
    ...errorWith(fields, classes),
    class: undefined,
    nonEnumerable: ['name', 'status', 'statusCode', 'expose'],
  };
}

function frameworkError(name: string, args: readonly CallArgument[], run: Execution): ObjectValue {
  const status = FRAMEWORK_STATUSES.get(name);
  const valueAt = (index: number): Value | undefined => {
    const argument = args[index] ?? (args.at(-1)?.isSpread ? args.at(-1) : undefined);
    return argument && withLiteralTypes(argument, run).value;
  };
  const fields = status
    ? { httpCode: literal(status), name: literal(name), message: valueAt(0) }
    : { httpCode: valueAt(0), message: valueAt(1) };
  const classes = [...new Set([name, 'HttpError'])].map((each) => `routing-controllers:${each}`);
  // Each of these constructors sets the prototype to its own, so a subclass loses its methods.
  return { ...errorWith(fields, [...classes, 'Error']), class: undefined };
}

function builtInError(name: string, args: readonly CallArgument[]): ObjectValue {
  const [message, options] = name === 'AggregateError' ? args.slice(1) : args;
  const given = onlyOf(options?.value);
  const cause = given?.kind === 'object' ? given.fields.get('cause') : undefined;
  const error = errorWith({ message: message?.value, cause }, [...new Set([name, 'Error'])]);
  return { ...error, nonEnumerable: [...error.fields.keys()] };
}

/** An error of which only the declaration is known, if that. */
function declaredError(type: LibraryValue, { ts, interpreter: { hierarchy } }: Execution): ObjectValue {
  const lineage = type.classNode ? hierarchy.lineageOf(type.classNode) : [];
  const ancestors = lineage.slice(1).map((node) => hierarchy.classNameOf(node));
  const fields: Record<string, Value> = { name: UNKNOWN, message: UNKNOWN };
  for (const member of lineage.toReversed().flatMap((node): ts.Node[] => [...node.members])) {
    const key = declaredName(member);
    if (key === undefined || functionOf(member, ts)) continue;
    const value = literalValue(initializerOf(member), ts);
    fields[key] = value === undefined ? UNKNOWN : literal(value);
  }
  const status = ancestors
    .map((name) => FRAMEWORK_STATUSES.get(name.replace('routing-controllers:', '')))
    .find(Boolean);
  if (status && ancestors.includes('routing-controllers:HttpError')) fields.httpCode = literal(status);
  return { ...errorWith(fields, [libraryClassName(type), ...ancestors, 'Error']), isOpen: true };
}

function errorWith(fields: Record<string, Value | undefined>, errorClasses: ClassName[]): ObjectValue {
  const present = Object.entries(fields).filter((entry): entry is [string, Value] => entry[1] !== undefined);
  return { kind: 'object', fields: new Map(present), errorClasses };
}
