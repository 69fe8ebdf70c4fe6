import { STATUS_CODES } from 'node:http';
import { capitalize } from '../../../support/names';
import { isOnlyInRequests } from '../naming';
import type { AnonymousModel } from './anonymous-models';
import type { ModelUse } from './uses';

const MOST_PROPERTIES_IN_NAME = 3;

/**
 * The names that a shared anonymous model could have, best first; undefined where a rule does not apply. Each starts
 * with the middleware or the controller that all its uses come from, if there is one. `subjects` gives the
 * controller of each handler, without the suffix.
 */
export function shapeNames(
  { schema, definitions }: AnonymousModel,
  uses: readonly ModelUse[],
  subjects: ReadonlyMap<string, string>,
): (string | undefined)[] {
  const requests = definitions.map(({ request }) => request);
  const origin = commonValue(requests, (request) => request.origin);
  const controller = commonValue(requests, ({ where }) => subjects.get(where));
  const prefix = origin === undefined ? (controller ?? '') : pascalCase(origin).replace(/Middleware$/, '');

  const isError = uses.every(({ status = '' }) => /^([45]|default$)/.test(status));
  const isElement = uses.every((use) => use.isElement);
  const role = isElement ? 'Item' : isOnlyInRequests(definitions) ? 'Request' : 'Response';
  const suffix = isError ? `Error${role}` : role;

  // An envelope puts a result in a property such as `data`, but that is not where the shape was declared.
  const property = commonValue(uses, (use) => use.property);
  const field = property && capitalize(property) + (isElement ? 'Item' : '');
  const isField = field && requests.every(({ name }) => name.endsWith(field));

  const status = isError ? commonValue(uses, (use) => use.status) : undefined;
  const statusText = status && STATUS_CODES[status];
  const keys = Object.keys(schema.properties ?? {});
  const hasFewKeys = keys.length > 0 && keys.length <= MOST_PROPERTIES_IN_NAME;

  return [
    isField ? prefix + pascalCase(field) : undefined, // Address
    statusText ? (prefix ? prefix + status : pascalCase(statusText)) + role : undefined, // SignedIn401Response
    prefix || isError ? prefix + suffix : undefined, // DockResponse
    hasFewKeys ? prefix + keys.map(pascalCase).join('And') + suffix : undefined, // MessageResponse
  ];
}

/** The value that all items have, if they agree on one. */
export function commonValue<Item, Value>(
  items: readonly Item[],
  valueOf: (item: Item) => Value,
): Value | undefined {
  const [first, ...others] = new Set(items.map(valueOf));
  return others.length === 0 ? first : undefined;
}

/** Text as one word of a name: `user_id` and `Not Found` give `UserId` and `NotFound`. */
export function pascalCase(text: string): string {
  return text
    .split(/[^\p{L}\p{N}]+/u)
    .map(capitalize)
    .join('');
}
