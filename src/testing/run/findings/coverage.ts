import { listResponses } from '../../../model/operations';
import { rangeOf } from '../../../model/to-openapi3/to-operation';
import type { Response } from '../../../model/swagger';
import { getOrAdd } from '../../../support/lists';
import type { OperationNode } from '../../graph/operation';
import type { Attempt } from '../http/sender';

/** What a run of `checkApi` covered. */
export interface ApiReport {
  /** Each operation that was checked or was called for set-up, in the document's order. */
  operations: OperationCoverage[];
  /** The operations that `skip` or `only` left out. */
  skipped: string[];
  /** Every request, in the order in which it was sent. */
  log: LoggedRequest[];
}

/** What a run covered of one operation. */
export interface OperationCoverage {
  /** `'GET /books/{id}'`, as in the document. */
  operation: string;
  /** Whether a valid request to it succeeded. */
  reached: boolean;
  /** How many requests were sent to it. */
  requests: number;
  /** The statuses that it responded with, in ascending order. */
  statuses: number[];
  /** The statuses that the document lists for it and that it never responded with. */
  unseenStatuses: number[];
}

/** One request of a run. */
export interface LoggedRequest {
  /** `'GET /books/{id}'`, as in the document. */
  operation: string;
  /** The key in `users` of the user who sent it. Undefined without that option, and for a request without credentials. */
  user: string | undefined;
  method: string;
  /** The path and query string that were sent, with secrets hidden. */
  url: string;
  /** Undefined if no response came. */
  status: number | undefined;
  /** A shell command that sends the request again. It reads the server from `$BASE_URL`, and credentials from variables. */
  curl: string;
  /** The ids of the findings that show this request. */
  findings: string[];
}

interface Counts {
  requests: number;
  timeouts: number;
  statuses: Set<number>;
}

/** Counts the requests and responses of each operation. */
export class Coverage {
  /** Every attempt that was sent, if a report is wanted. */
  readonly attempts: Attempt[] = [];
  private readonly counts = new Map<OperationNode, Counts>();

  constructor(private readonly keepsAttempts: boolean) {}

  record(attempt: Attempt): void {
    const { status, failure } = attempt.response;
    if (failure?.kind === 'unsendable') return;
    const counts = this.of(attempt.operation);
    counts.requests++;
    if (failure?.kind === 'timeout') counts.timeouts++;
    if (status !== undefined) counts.statuses.add(status);
    if (this.keepsAttempts) this.attempts.push(attempt);
  }

  of(operation: OperationNode): Counts {
    return getOrAdd(this.counts, operation, () => ({
      requests: 0,
      timeouts: 0,
      statuses: new Set<number>(),
    }));
  }

  summaryOf(operation: OperationNode, reached: boolean): OperationCoverage {
    const { requests, statuses } = this.of(operation);
    const documented = listResponses<Response>(operation.operation.responses)
      .filter(([status, response]) => status !== 'default' && rangeOf(response) === undefined)
      .map(([status]) => Number(status));
    return {
      operation: operation.name,
      reached,
      requests,
      statuses: [...statuses].sort((a, b) => a - b),
      unseenStatuses: documented.filter((status) => !statuses.has(status)),
    };
  }
}
