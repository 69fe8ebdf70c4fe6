import type { OperationNode } from '../../graph/operation';
import type { Attempt } from '../http/sender';
import type { ApiCheck } from './finding';

/** What makes a request differ from a plain valid one. */
export interface Change {
  /** The last part of a finding's id, such as a field's name or `a second time`. Empty for a valid request. */
  label: string;
  /** The kind of change, such as `missing value`. Server errors are grouped by it. */
  kind: string;
  /** The fields that were changed, with their new values. */
  fields: { name: string; label: string; value: unknown }[];
}

/** A change that is not about a field, such as sending the request without credentials. */
export function situation(label: string): Change {
  return { label, kind: label, fields: [] };
}

/** No change: the request is a plain valid one. */
export const NO_CHANGE = situation('');

/** One observation of a check. The symptoms of one cause become one finding. */
export interface Symptom {
  code: ApiCheck;
  operation: OperationNode;
  /** The last part of the id. */
  label: string;
  message: string;
  /** The request that shows it, if one was sent. */
  attempt?: Attempt;
  /** For a server error: what was changed, and the app's message, which is empty if it gave no useful one. */
  error?: { change: Change; message: string };
  /** For an invalid response: a key that is equal wherever the same schema rule is broken, and the field's name. */
  violation?: { cause: string; field: string };
}

/** The id that a symptom is reported and accepted by. `accepted-list` is about the whole app, so it names no operation. */
export function idOf({ code, operation, label }: Pick<Symptom, 'code' | 'operation' | 'label'>): string {
  return code === 'accepted-list' ? code : [code, operation.name, label].filter(Boolean).join(' ');
}
