import type { OpenApiVersion } from '../model/openapi';
import type { Snapshot } from '../model/snapshot';
import type { Checker } from './http-context';

/** What is served. */
export interface DocumentSource {
  /** The whole API's document under `undefined`, then each group's under its name. */
  documents: ReadonlyMap<string | undefined, Snapshot>;
  title: string;
  /** The framework that the documents describe; undefined for a saved one. */
  driver?: string;
  /** A saved OpenAPI 3 document, which is served as it is where its version is asked for. */
  saved?: { version: OpenApiVersion; json: string };
  /** The distinct `authorizationChecker`s of the routing objects. */
  checkers: readonly (Checker | undefined)[];
  /** Which of them guards an operation, by `placeKey` and by id. The first guards all others. */
  checkerIndexes: ReadonlyMap<string, number>;
  /** The role as the app wrote it, for an entry of `x-roles`. */
  originalRole(role: unknown): unknown;
}

/** By the `swagger` function of a docs object, which a copy of that object keeps. */
export const SOURCES = new WeakMap<object, DocumentSource>();

/** An operation's place as a key. */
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
