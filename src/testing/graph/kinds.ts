// Decides from the document what an operation is expected to do.
import { inlineResponse, listResponses } from '../../model/operations';
import { overlayOf } from '../../model/overlay';
import type { Response } from '../../model/swagger';
import type { Endpoint } from '../requests/endpoints';
import type { PathParts } from './collections';
import {
  CREATE_VERBS,
  DESTRUCTIVE_VERBS,
  isDestructiveWord,
  isPlural,
  isSignOut,
  isSignUp,
  LOOKUP_VERBS,
  wordsOf,
} from './names';
import type { OperationKind, OperationNode } from './operation';

type OperationPath = Endpoint & PathParts;

/** An operation's kind, and whether its name warns against calling it early or at all. */
export function classify(route: OperationPath): Pick<OperationNode, 'kind' | 'isDestructive' | 'isSignOut'> {
  const signsOut =
    isSignOut(literalSegments(route).join('/')) || (route.method !== 'get' && isSignOut(handlerName(route)));
  const isDestructive = route.method === 'delete' || (!signsOut && hasDestructiveName(route));
  return { kind: kindOf(route, isDestructive || signsOut), isDestructive, isSignOut: signsOut };
}

/** Whether a POST only looks something up, so that an id in its response is that of a resource that already existed. */
export function isLookup(route: OperationPath): boolean {
  const [verb = ''] = wordsOf(literalSegments(route).at(-1) ?? '');
  return LOOKUP_VERBS.has(verb) && !documentsCreation(route);
}

/** Whether the document says that an operation creates something: with a 201, a `Location` header or a link. */
export function documentsCreation({ operation }: Endpoint): boolean {
  const isAnnouncement = ([status]: [string, Response]): boolean => {
    const response = inlineResponse(operation, status);
    const headers = Object.keys(response?.headers ?? {});
    const hasLocation = headers.some((name) => name.toLowerCase() === 'location');
    return (
      status === '201' ||
      (status.startsWith('2') && (hasLocation || overlayOf(response)?.links !== undefined))
    );
  };
  return listResponses<Response>(operation.responses).some(isAnnouncement);
}

function kindOf(route: OperationPath, isHarmful: boolean): OperationKind {
  const { method } = route;
  if (method === 'delete') return 'delete';
  if (isHarmful) return 'action';
  if (method === 'put' || method === 'patch') return 'update';
  if (method !== 'post') return 'read';
  return looksLikeCreate(route) ? 'create' : 'action';
}

function looksLikeCreate(route: OperationPath): boolean {
  const { collection, namesItem, verb } = route;
  if (namesItem || isLookup(route)) return false;
  if (verb !== undefined) return CREATE_VERBS.has(verb);
  const segment = literalSegments(route).at(-1) ?? '';
  return documentsCreation(route) || collection.idNames.size > 0 || isPlural(segment) || isSignUp(segment);
}

function hasDestructiveName(route: OperationPath): boolean {
  const { method, collection, namesItem, verb } = route;
  const segments = literalSegments(route);
  // A GET is taken at its word, unless it ends in a verb, as `GET /cache/flush` and `GET /deleteOrder` do.
  if (method === 'get') return DESTRUCTIVE_VERBS.has(verb ?? segments.at(-1)?.toLowerCase() ?? '');
  if (method === 'head' || method === 'options') return false;
  // `POST /drop-offs` beside `/drop-offs/{id}` adds to a collection whose name only contains such a word.
  const addsToCollection =
    documentsCreation(route) && collection.idNames.size > 0 && !namesItem && verb === undefined;
  const names = [...segments, handlerName(route)];
  return !addsToCollection && names.flatMap(wordsOf).some(isDestructiveWord);
}

function literalSegments({ path }: Endpoint): string[] {
  return path
    .replace(/\{[^{}]*\}/g, '')
    .split('/')
    .filter(Boolean);
}

/** The operation id without the controller's name in front. */
function handlerName({ operation }: Endpoint): string {
  return operation.operationId?.split('.').at(-1) ?? '';
}
