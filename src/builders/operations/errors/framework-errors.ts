// The errors that `routing-controllers` raises itself, with the fields that it gives them.
import { modelKeys } from '../../../decorators/model-keys';
import { isFrameworkClass } from '../../../scanner/framework-classes';
import type { Route, RouteParam } from '../../../scanner/route';
import { frameworkClass } from '../../../source/expressions';
import type { ClassName, Constant, RaisedError, SourceStatus } from '../../../source/format';
import { isClass, lineage, tryToConstruct, type Class } from '../../../support/class';
import type { ErrorOrigin } from '../../core/operation-error';
import { reflectedType } from '../../models/input-coercion';
import { refusesUnknownKeys, validationRules } from '../../models/validation-rules';
import { isModelClass } from '../../schemas/reflected';
import { isBody, isFile, isText } from '../parameters/bound-params';
import type { CollectedError } from './collected-error';
import { Computed, intendedStatus } from './values';

const CLASS_BY_STATUS: Partial<Record<SourceStatus, string>> = {
  400: 'BadRequestError',
  401: 'UnauthorizedError',
  403: 'ForbiddenError',
  404: 'NotFoundError',
};

/** The values of `name` that only the framework's own errors have. */
export const FRAMEWORK_ERROR_NAMES: readonly unknown[] = [
  'AccessDeniedError',
  'AuthorizationRequiredError',
  'ParameterParseJsonError',
  'ParamNormalizationError',
  'ParamRequiredError',
];

/** An `HttpError` of the class that the framework has for its status. */
export function httpError(status: SourceStatus, fields: Record<string, Constant> = {}): RaisedError {
  const own = CLASS_BY_STATUS[status];
  const classes = [...(own ? [frameworkClass(own)] : []), frameworkClass('HttpError'), 'Error'];
  if (status === 'default') return { classes, fields, computedFields: ['httpCode'] };
  return { classes, fields: { httpCode: status, ...(own && { name: own }), ...fields } };
}

/** One of the framework's errors, from its class's name and what is known of its computed fields. */
function frameworkError(
  status: number,
  origin: ErrorOrigin,
  name: string,
  summary: string,
  computed: Record<string, Computed>,
): CollectedError {
  const error = httpError(status, { name });
  // This one class has another name than it gives its instances.
  const own = frameworkClass(name === 'ParamNormalizationError' ? 'InvalidParamError' : name);
  if (error.classes[0] !== own) error.classes.unshift(own);
  error.computedFields = Object.keys(computed);
  return { error, origin, caughtFrom: 'route', intended: status, computed, summary };
}

function messageLike(sample?: string): Record<string, Computed> {
  return { message: new Computed('string', sample) };
}

const MISSING = frameworkError(
  400,
  'input',
  'ParamRequiredError',
  'A required value is missing',
  messageLike('A value is required for this request'),
);
const UNCONVERTIBLE = frameworkError(
  400,
  'input',
  'ParamNormalizationError',
  'A parameter has the wrong type',
  messageLike('A parameter cannot be parsed into its type.'),
);
const NOT_JSON = frameworkError(
  400,
  'input',
  'ParameterParseJsonError',
  'A parameter is not valid JSON',
  messageLike('A parameter cannot be parsed into JSON.'),
);
const NOT_FOUND = frameworkError(404, 'framework', 'NotFoundError', 'The handler found nothing', {});

const CONVERTED = /^(?:number|boolean|date)$/i;

/** The 400s that the server can respond with before the handler runs: it requires, converts, parses or validates input. */
export function inputErrors({ params, source }: Route): CollectedError[] {
  const inputs = params.filter((param) => isText(param) || isBody(param) || isFile(param));
  const errors: CollectedError[] = [];
  const validated = inputs.find(isValidated);
  if (validated)
    errors.push(
      validationError(validated, source.params.find(({ index }) => index === validated.index)?.type),
    );
  // A path variable cannot be missing.
  if (inputs.some((param) => param.required && param.in !== 'path')) errors.push(MISSING);
  if (inputs.some(isConverted)) errors.push(UNCONVERTIBLE);
  if (inputs.some((param) => param.parsed && param.name !== undefined && !isFile(param)))
    errors.push(NOT_JSON);
  return errors;
}

function isValidated({ type, usage }: RouteParam): boolean {
  if (!isModelClass(type)) return false;
  return validationRules(type, usage).properties.size > 0 || refusesUnknownKeys(type, usage);
}

function isConverted(param: RouteParam): boolean {
  const { name, type } = param;
  const typeName = String(typeof type === 'function' ? type.name : type);
  if (name !== undefined && !isFile(param) && CONVERTED.test(typeName)) return true;
  if (!isText(param) || !isModelClass(type)) return false;
  return modelKeys(type).some((key) => ![String, Array].some((each) => each === reflectedType(type, key)));
}

const BAD_REQUEST_CLASSES = httpError(400).classes;

function validationError({ name, type, usage }: RouteParam, source = 'body'): CollectedError {
  const property = validationRules(type as Class, usage)
    .properties.keys()
    .next().value;
  const message = `Invalid ${source}, check 'errors' property for more info.`;
  const fields: Record<string, Constant> = { httpCode: 400, name: 'BadRequestError', message };
  if (name !== undefined) fields.paramName = name;
  return {
    error: { classes: BAD_REQUEST_CLASSES, fields, computedFields: ['errors'] },
    origin: 'input',
    caughtFrom: 'route',
    intended: 400,
    computed: { errors: new Computed('array', [{ property }], undefined, 'class-validator:ValidationError') },
    summary: 'Validation failed',
  };
}

/** Whether an argument is the signed-in user, without whom the server responds with 401. */
export function isRequiredUser(param: RouteParam): boolean {
  return param.in === 'user' && param.required;
}

/** The errors of `@Authorized` and of a required `@CurrentUser`. */
export function accessErrors({ roles, params, method, path }: Route): CollectedError[] {
  const errors: CollectedError[] = [];
  if (roles?.length === 0 || params.some(isRequiredUser)) {
    const message = messageLike(`Authorization is required for request on ${method.toUpperCase()} ${path}`);
    errors.push(frameworkError(401, 'framework', 'AuthorizationRequiredError', 'Not signed in', message));
  }
  if (roles?.length) {
    const message = messageLike(`Access is denied for request on ${method.toUpperCase()} ${path}`);
    errors.push(frameworkError(403, 'framework', 'AccessDeniedError', 'A required role is missing', message));
  }
  return errors;
}

/** The errors that the framework throws for an empty result. `mayBeUndefined` is what the source says of the result. */
export function emptyResultErrors(
  { response, source, driver }: Route,
  mayBeUndefined: boolean,
): CollectedError[] {
  const { onUndefined, onNull, redirects, rendersTemplate } = response;
  const errors = mayBeUndefined && !onUndefined && !redirects && !rendersTemplate ? [NOT_FOUND] : [];
  // On Koa, a redirect is sent whatever the result.
  if (!(onUndefined?.throws === true || onNull?.throws) || (redirects && driver === 'koa')) return errors;
  for (const { type, value } of source.responseHandlers)
    if ((type === 'on-undefined' || type === 'on-null') && isClass(value)) errors.push(errorOfClass(value));
  return errors;
}

/** The error of a class that `@OnUndefined` or `@OnNull` names, read from an instance. */
function errorOfClass(errorClass: Class): CollectedError {
  const instance = tryToConstruct(errorClass);
  if (!instance) {
    const error = httpError('default');
    return { error, origin: 'framework', caughtFrom: 'route', intended: 'default', isPlaceholder: true };
  }
  const keys = Object.getOwnPropertyNames(instance).filter(
    (key) => key !== 'stack' && instance[key] !== undefined,
  );
  const isLiteral = (key: string): boolean => ['string', 'number', 'boolean'].includes(typeof instance[key]);
  const error: RaisedError = {
    classes: lineage(instance.constructor as Class).map(classNameOf),
    className: errorClass.name,
    fields: Object.fromEntries(keys.filter(isLiteral).map((key) => [key, instance[key] as Constant])),
    computedFields: keys.filter((key) => !isLiteral(key)),
    nonEnumerable: keys.filter((key) => !Object.keys(instance).includes(key)),
    json: typeof instance.toJSON === 'function' ? { kind: 'unknown' } : undefined,
  };
  return { error, origin: 'framework', caughtFrom: 'route', intended: intendedStatus(error) ?? 500 };
}

function classNameOf(errorClass: Class): ClassName {
  return isFrameworkClass(errorClass) ? frameworkClass(errorClass.name) : errorClass.name;
}
