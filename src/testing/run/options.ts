import type { ApiReport } from './findings/coverage';
import { CHECKS, type ApiCheck } from './findings/finding';
import { is, recordOf } from '../../support/option-rules';

/** One identity for `checkApi`. */
export interface ApiUser {
  /** The user's credentials, or a function that signs in. The function is called again after a 401 or 403. */
  headers:
    | Readonly<Record<string, string>>
    | (() => Readonly<Record<string, string>> | Promise<Readonly<Record<string, string>>>);
  /** The user's roles, as the document's `x-roles` writes them. */
  roles?: readonly unknown[];
  /** Marks a user, such as one of another tenant, who must not get at the other users' resources. */
  outsider?: boolean;
}

/** Options of `checkApi`. */
export interface CheckApiOptions {
  /** Credentials for every request, or a function that signs in. The function is called again after a 401 or 403. */
  headers?:
    | Readonly<Record<string, string>>
    | (() => Readonly<Record<string, string>> | Promise<Readonly<Record<string, string>>>);
  /** Several identities by name, in place of `headers`. Each operation runs as the first user who may call it. */
  users?: Readonly<Record<string, ApiUser>>;
  /**
   * Values that cannot be made up, or functions that give them: by field, `{ isbn: '…' }`,
   * or by operation and field, `{ 'DELETE /books/{id}': { id: 7 } }`. An upload takes a `File`.
   */
  values?: Readonly<Record<string, unknown>>;
  /** The operations to check, as `'POST /books'` or by `operationId`. Others are called only to set them up. */
  only?: readonly string[];
  /** Operations that are never called, as `'POST /mail'` or by `operationId`. */
  skip?: readonly string[];
  /** The ids of known findings. Any id in a finding's `also` accepts that finding too. */
  accept?: readonly string[];
  /** The checks to run; or those to turn on or off, as `{ 'refused-request': true }`. */
  checks?: readonly ApiCheck[] | Readonly<Partial<Record<ApiCheck, boolean>>>;
  /** `true` prints what the run covered. A function receives it as data. */
  report?: boolean | ((report: ApiReport) => unknown);
  /** The deadline of one request in milliseconds; 5,000 by default. */
  timeout?: number;
}

/** The rule for a user's headers, whether they are given directly or by a function. */
export const HEADERS_RULE = recordOf('', is.text);

/** The checks that the options turn on. */
export function enabledChecks({ checks = {} }: CheckApiOptions): Set<ApiCheck> {
  if (Array.isArray(checks)) return new Set(checks);
  const switches = checks as Partial<Record<ApiCheck, boolean>>;
  return new Set(CHECKS.filter((name) => switches[name] ?? name !== 'refused-request'));
}
