import { modelKeys } from '../../../decorators/model-keys';
import type { EmptyResult, Route, RouteParam } from '../../../scanner/route';
import type { OperationContext } from '../../core/plugins';
import { reflectedType } from '../../models/arrival';
import { refusesUnknownKeys, validationRules } from '../../models/validation-rules';
import { isModelClass } from '../../schemas/reflected';
import { isBody, isFile, isText } from '../parameters/bound-params';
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

/** The statuses that the framework, or the handler as its source shows, throws an error with. */
export function thrownStatuses({ route, source, operation }: OperationContext): Status[] {
  const { onUndefined, onNull } = route.response;
  const statuses: Status[] = source?.throws.map(({ status }) => status) ?? [];
  if (route.roles) statuses.push(route.roles.length > 0 ? 403 : 401);
  if (route.params.some(isRequiredUser)) statuses.push(401);
  if (source?.mayBeUndefined && !onUndefined && 404 in operation.responses) statuses.push(404);
  if (onUndefined?.throws) statuses.push(onUndefined.status);
  if (onNull?.throws) statuses.push(onNull.status);
  return statuses;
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
