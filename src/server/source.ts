import type { NextFunction, Request, Response } from 'express';
import type { Snapshot } from '../model/snapshot';

/** An app's `authorizationChecker`. */
export type Checker = (
  action: { request: Request; response: Response; next: NextFunction },
  roles: unknown[],
) => unknown;

/** What a router serves. */
export interface DocumentSource {
  /** The whole API's document under `undefined`, then each group's under its name. */
  documents: ReadonlyMap<string | undefined, Snapshot>;
  title: string;
  checker: Checker | undefined;
  /** The role as the app wrote it, for an entry of `x-roles`. */
  originalRole(role: unknown): unknown;
}

/** The names of the groups. */
export function groupsOf({ documents }: DocumentSource): string[] {
  return [...documents.keys()].filter((name) => name !== undefined);
}

/** The URL of a group's document. */
export function groupUrl(path: string, group: string): string {
  return `${path}?group=${encodeURIComponent(group)}`;
}
