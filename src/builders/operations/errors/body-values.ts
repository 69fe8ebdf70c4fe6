// The bodies that errors are sent with, as values for examples.
import { frameworkClass } from '../../../source/expressions';
import type { ResponseContent } from '../../../source/format';
import type { Route } from '../../../scanner/route';
import { getOwn, pickFields } from '../../../support/json';
import { standardDescription, type Status } from '../responses/statuses';
import { withOwnSamples } from './body-keys';
import { evaluate, serialize } from './evaluate';
import { valueOf, type RoutedError } from './route';
import { ErrorValue, isObjectValue, type EvaluatedObject, type Evaluated } from './values';

/** Stands in for the error where a response is sent without one. */
const NO_ERROR = new ErrorValue({ classes: [], fields: {}, isOpen: true });

/** The body of a response that code sends, as far as the source shows it. */
export function sentValue({ kind, value }: ResponseContent, status: Status, error = NO_ERROR): Evaluated {
  if (kind === 'statusText') return standardDescription(status);
  return value && serialize(evaluate(value, error));
}

/** The body that an error is sent with; undefined if that is not known. */
export function errorBodyValue({ collected, status, sentBy }: RoutedError, route: Route): Evaluated {
  const error = valueOf(collected);
  if (typeof sentBy === 'object')
    return sentBy.response && withOwnSamples(sentValue(sentBy.response, status, error), error);
  if (sentBy === 'server' && route.driver === 'koa')
    return error.get('expose') === true ? error.get('message') : standardDescription(status);
  if (sentBy !== 'default handler') return undefined;
  if (route.json && collected.caughtFrom === 'route') return defaultJsonBody(error, route);
  // In development mode, the text is the stack.
  const message = error.get('message');
  return route.source.options.development === false && message ? message : undefined;
}

/** The error's name, message and own properties, or what its `toJSON` returns. The `stack` of development mode is left out. */
function defaultJsonBody(error: ErrorValue, { source }: Route): Evaluated {
  const { classes, json } = error.error;
  if (json || classes.length === 0) return serialize(error);
  const given = error.get('name');
  const { name: className } = error.get('constructor') as EvaluatedObject;
  const name = given && given !== 'Error' ? given : className;
  const message = error.get('message');
  const omitted = [
    'name',
    'message',
    'stack',
    ...(error.isInstanceOf(frameworkClass('HttpError')) ? ['httpCode'] : []),
  ];
  const body: EvaluatedObject = {
    name,
    message: message === '' ? undefined : message,
    ...pickFields(error.ownProperties(), (key) => !omitted.includes(key)),
  };
  const overrides =
    typeof name === 'string' ? getOwn<Evaluated>(source.options.errorOverridingMap, name) : undefined;
  return isObjectValue(overrides) ? { ...body, ...overrides } : body;
}
