import { STATUS_CODES } from 'node:http';
import { capitalize } from '../../../support/names';
import { subjectOf } from '../../core/route-names';
import { isOnlyInRequests } from '../naming';
import type { AnonymousModel } from './anonymous-models';
import type { Renaming } from './name-chooser';
import type { ModelUse } from './uses';

const MOST_PROPERTIES_IN_NAME = 3;

/**
 * The names that a shared anonymous model could have. Most start with the middleware or the controller that all its
 * uses come from, if there is one.
 */
export function shapeRenaming(
  { name, schema, definitions }: AnonymousModel,
  allUses: readonly ModelUse[],
): Renaming {
  const uses = allUses.filter(({ container }) => container !== name);
  const requests = definitions.map(({ request }) => request);
  const ownName = commonValue(definitions, ({ safeName }) => safeName);
  const origin = commonValue(requests, (request) => request.origin);
  const prefix =
    origin === undefined ? (commonController(uses) ?? '') : pascalCase(origin).replace(/Middleware$/, '');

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

  const topic = isError || origin ? undefined : commonTopic(uses);

  const tag = commonValue(
    uses.flatMap((use) => use.tag ?? []),
    pascalCase,
  );

  const candidates = [
    tag && !ownName?.endsWith(tag) ? prefix + tag + suffix : undefined, // PaymentCardResponse
    origin ? undefined : ownName, // ErrorResponse, which an error handler has by default
    isField ? prefix + pascalCase(field) : undefined, // Address
    statusText ? (prefix ? prefix + status : pascalCase(statusText)) + role : undefined, // SignedIn401Response
    topic && topic + suffix, // BookCoverResponse
    prefix || isError ? prefix + suffix : undefined, // DockResponse
    hasFewKeys ? prefix + keys.map(pascalCase).join('And') + suffix : undefined, // MessageResponse
  ];
  return { name, candidates, fallback: ownName ?? name };
}

/** The name, without its suffix, of the one controller whose operations have all these uses. */
export function commonController(uses: readonly ModelUse[]): string | undefined {
  return commonValue(uses, ({ route }) => route && subjectOf(route));
}

/** What the handlers' names all have after their verb: `BookCover` for `addBookCover` and `editBookCover`. */
function commonTopic(uses: readonly ModelUse[]): string | undefined {
  const topic = commonValue(uses, ({ route }) => /^[a-z]+([A-Z].*)/.exec(route?.handlerName ?? '')?.[1]);
  const isOnlyQualifier = /^(All|By|For|Many|One)(?![a-z])/.test(topic ?? '');
  return isOnlyQualifier ? undefined : topic;
}

/** The value that all items have, if they agree on one. */
function commonValue<Item, Value>(items: readonly Item[], valueOf: (item: Item) => Value): Value | undefined {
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
