import type { OpenApiVersion } from '../model/openapi';
import type { Snapshot } from '../model/snapshot';
import type { Checker } from './http-context';

/** The documents to serve, with what is needed to filter them for each caller. */
export interface DocumentSource {
  /** The whole API's document under `undefined`, then each group's under its name. */
  documents: ReadonlyMap<string | undefined, Snapshot>;
  title: string;
  /** The framework that the documents describe; undefined for a saved one. */
  driver?: string;
  /** A saved OpenAPI 3 document, which is served as it is when its own version is requested. */
  saved?: { version: OpenApiVersion; json: string };
  /** The distinct `authorizationChecker`s of the routing objects. */
  checkers: readonly (Checker | undefined)[];
  /** The index of each operation's checker, by `placeKey` and by operation id. An operation that is not listed uses the first. */
  checkerIndexes: ReadonlyMap<string, number>;
  /** For routes that share a path template with another, their own names for its variables, by `placeKey`. */
  ownVariableNames?: ReadonlyMap<string, ReadonlyMap<string, string>>;
  /** The role as the app wrote it, for an entry of `x-roles`. */
  originalRole(role: unknown): unknown;
}

/** The source of each docs object. The key is its `swagger` function, which a copy of the object keeps. */
export const SOURCES = new WeakMap<object, DocumentSource>();

/** An operation's method and path as one key. */
export function placeKey({ method, path }: { method: string; path: string }): string {
  return `${method} ${path}`;
}

/** The names of the groups. */
export function groupsOf({ documents }: DocumentSource): string[] {
  return [...documents.keys()].filter((name) => name !== undefined);
}

/** The URL of a group's document. */
export function groupUrl(path: string, group: string): string {
  return `${path}?group=${encodeURIComponent(group)}`;
}
