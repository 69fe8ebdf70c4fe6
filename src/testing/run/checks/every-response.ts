// The checks that hold for every response. Each is one function of a request and its response.
import { matchOperationResponse } from '../../responses/match-response';
import type { Mismatch } from '../../responses/problem';
import type { Display } from '../findings/display';
import { isGeneric, readError } from '../findings/error-message';
import type { Change, Symptom } from '../findings/symptom';
import type { Attempt } from '../http/sender';
import type { Run } from '../run';

type Check = (attempt: Attempt, change: Change, run: Run) => Symptom[];

/** The symptoms in one response. `change` is what was done to a valid request to get it. */
export const checkAttempt: Check = (attempt, change, run) =>
  [serverError, noResponse, invalidResponse].flatMap((check) => check(attempt, change, run));

const serverError: Check = (attempt, change, { display }) => {
  const {
    operation,
    response: { status = 0 },
  } = attempt;
  if (status < 500) return [];
  const message = `The server responded with ${status}${inBrackets(change)}: ${display.error(attempt)}`;
  const error = { change, message: errorText(attempt, display) };
  return [{ code: 'server-error', operation, label: change.label, message, attempt, error }];
};

const noResponse: Check = (attempt, change) => {
  const {
    operation,
    response: { failure, status = 0 },
  } = attempt;
  if (!failure || failure.kind === 'unsendable' || status >= 500) return [];
  const remedy = failure.kind === 'timeout' ? ' If it is only slow, raise timeout.' : '';
  const message = `${failure.message}${inBrackets(change)}.${remedy}`;
  return [{ code: 'no-answer', operation, label: change.label, message, attempt }];
};

/** The symptom of a 429, which counts for every request, also for one that only sets something up. */
export function rateLimited(attempt: Attempt): Symptom[] {
  if (attempt.response.status !== 429) return [];
  const message =
    'It was not fully tested: the server responded with 429. Turn the rate limit off for this test, or raise it.';
  return [{ code: 'inconclusive', operation: attempt.operation, label: '', message, attempt }];
}

const invalidResponse: Check = (attempt, _change, { responseCheck, secrets, display }) => {
  const { operation, response } = attempt;
  const { status } = response;
  if (status === undefined || status >= 500 || response.failure) return [];
  const observed = { ...response, status, method: operation.method.toUpperCase() };
  const mismatches = (): Mismatch[] =>
    matchOperationResponse(operation, observed, responseCheck).filter(({ code }) => code !== 'unchecked');
  if (mismatches().length === 0) return [];
  // A message may quote a token that this very response hands out, so the check is made again once that is known.
  secrets.addResponse(attempt);
  // An undocumented error has one cause in every operation that gives it with the same message.
  const scope = (status >= 400 && errorText(attempt, display)) || operation.name;
  return mismatches().map(({ code, message, cause, violation }) => ({
    code: 'invalid-response',
    operation,
    label: String(status),
    message: violation ? display.text(message) : message,
    attempt,
    violation: {
      cause: violation ? cause : `${cause} ${scope}`,
      field: violation?.property ?? violation?.path.findLast((key) => typeof key === 'string') ?? code,
    },
  }));
};

/** What an error response says, for comparing it with others. Empty if it says no more than its status. */
function errorText(attempt: Attempt, display: Display): string {
  const { message, details } = readError(attempt);
  const text = display.text(message || details);
  return isGeneric(text, attempt.response.status) ? '' : text;
}

function inBrackets({ label }: Change): string {
  return label && ` (${label})`;
}
