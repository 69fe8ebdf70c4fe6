/** What `checkApi` can find. All but `refused-request` are looked for by default. */
export const CHECKS = [
  'server-error',
  'invalid-response',
  'accepted-invalid',
  'accepted-list',
  'open-to-strangers',
  'open-to-other-roles',
  'open-to-other-users',
  'not-deleted',
  'no-answer',
  'not-reached',
  'inconclusive',
  'refused-request',
] as const;

/** One of the checks of `checkApi`. */
export type ApiCheck = (typeof CHECKS)[number];

/** One bug that `checkApi` found, in the app or in its document. */
export interface ApiFinding {
  /** The code, the operation and the field that was changed. It is the same on every run, for `accept`. */
  id: string;
  /** The check that found it. */
  code: ApiCheck | 'unused-accept';
  /** `'GET /books/{id}'`, as in the document. */
  operation: string;
  /** What happened, with the app's own error message. */
  message: string;
  /** The smallest request that shows it, without credentials. Empty if none was sent. */
  request: string;
  /** Undefined if no response came. */
  status: number | undefined;
  /** The ids of the other symptoms of the same cause, in other fields or operations. */
  also: string[];
}
