import { modelKeys } from '../../../decorators/model-keys';
import type { EmptyResult, Route, RouteParam } from '../../../scanner/route';
import type { Failure, Status as SourceStatus } from '../../../source/format';
import type { OperationContext } from '../../core/plugins';
import { reflectedType } from '../../models/input-coercion';
import { refusesUnknownKeys, validationRules } from '../../models/validation-rules';
import { isModelClass } from '../../schemas/reflected';
import { isBody, isFile, isText } from '../parameters/bound-params';
import { answersOf } from './route-answers';
import { successStatus, type Status } from './statuses';

const CONVERTED = /^(?:number|boolean|date)$/i;

/** Whether the server can answer 400 before the handler runs: it requires, converts, parses or validates input. */
export function canRefuseInput({ params }: Route): boolean {
  return params.some(canRefuse);
}

function canRefuse(param: RouteParam): boolean {
  const { name, type, usage } = param;
  if (!isText(param) && !isBody(param) && !isFile(param)) return false;
  // A path variable cannot be missing.
  if (param.required && param.in !== 'path') return true;
  if (name !== undefined && !isFile(param)) {
    if (param.parsed || CONVERTED.test(String(typeof type === 'function' ? type.name : type))) return true;
  }
  if (!isModelClass(type)) return false;
  if (validationRules(type, usage).properties.size > 0 || refusesUnknownKeys(type, usage)) return true;
  return (
    isText(param) &&
    modelKeys(type).some((key) => ![String, Array].some((each) => each === reflectedType(type, key)))
  );
}

/** The classes of the framework's own errors, which an app's error handler may test for. */
const CLASSES: Partial<Record<Status, string>> = {
  400: 'BadRequestError',
  401: 'UnauthorizedError',
  403: 'ForbiddenError',
  404: 'NotFoundError',
};

function frameworkError(httpCode: SourceStatus, ...texts: string[]): Failure {
  return { httpCode, isHttpError: true, classes: [CLASSES[httpCode] ?? 'HttpError', 'HttpError'], texts };
}

// These have a message, though not one worth a description.
const BAD_REQUEST = frameworkError(400, 'Bad Request');
const UNAUTHORIZED = frameworkError(401, 'Unauthorized');
const FORBIDDEN = frameworkError(403, 'Forbidden');

/** The errors that the framework throws on a route, and those that `@throws` names: one for each status. */
export function frameworkErrors({ route, source, operation }: OperationContext): Failure[] {
  const { onUndefined, onNull } = route.response;
  const errors = canRefuseInput(route) ? [BAD_REQUEST] : [];
  if (route.roles) errors.push(route.roles.length > 0 ? FORBIDDEN : UNAUTHORIZED);
  if (route.params.some(isRequiredUser)) errors.push(UNAUTHORIZED);
  errors.push(...answersOf(route).stated.map(({ status }) => frameworkError(status)));
  if (source?.mayBeUndefined && !onUndefined && 404 in operation.responses) errors.push(frameworkError(404));
  if (onUndefined?.throws) errors.push(frameworkError(onUndefined.status));
  if (onNull?.throws) errors.push(frameworkError(onNull.status));
  return errors.filter((error) => errors.find(({ httpCode }) => httpCode === error.httpCode) === error);
}

/** Whether an argument is the signed-in user, without whom the server answers 401. */
export function isRequiredUser(param: RouteParam): boolean {
  return param.in === 'user' && param.required;
}

/** Whether a result of the handler, and no error, gets this status. */
export function isStatusOfResult(route: Route, status: Status): boolean {
  const { onUndefined, onNull } = route.response;
  const isSet = (empty: EmptyResult | undefined): boolean => empty?.status === status && !empty.throws;
  return status === successStatus(route) || isSet(onUndefined) || isSet(onNull);
}
