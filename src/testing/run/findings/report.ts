// Builds and prints the report of a run.
import { partition } from '../../../support/lists';
import type { Run } from '../run';
import type { ApiReport, LoggedRequest } from './coverage';
import { toCurl } from './curl';
import type { TracedFinding } from './findings';

/** What a run covered, with its log. */
export function buildReport(run: Run, findings: TracedFinding[]): ApiReport {
  const { graph, checked, coverage, display, credentials, secrets } = run;
  const byAttempt = new Map(
    partition(findings, ({ attempt }) => attempt).map((group) => [group[0].attempt, group]),
  );
  const log = coverage.attempts.map((attempt): LoggedRequest => {
    const shown = display.withoutSecrets(attempt);
    return {
      operation: attempt.operation.name,
      user: attempt.isUnauthenticated ? undefined : attempt.user.name,
      method: shown.wire.method,
      url: shown.wire.path,
      status: attempt.response.status,
      curl: toCurl({ ...attempt, userHeaders: secrets.hideInValue(attempt.userHeaders) }, shown, credentials),
      findings: (byAttempt.get(attempt) ?? []).map(({ finding }) => finding.id),
    };
  });
  const covered = new Set(
    graph.operations.filter((each) => checked.has(each) || coverage.of(each).requests > 0),
  );
  return {
    operations: [...covered].map((operation) =>
      coverage.summaryOf(operation, run.reacher.variantOf(operation) !== undefined),
    ),
    skipped: graph.operations.filter((operation) => !covered.has(operation)).map(({ name }) => name),
    log,
  };
}

/** The report as text: a table of the operations, and a curl command for each finding. */
export function formatReport({ operations, skipped, log }: ApiReport): string {
  const reachedCount = operations.filter(({ reached }) => reached).length;
  const rows = operations.map(({ operation, reached, requests, statuses, unseenStatuses }) => [
    operation,
    reached ? 'yes' : 'no',
    String(requests),
    statuses.join(' '),
    unseenStatuses.join(' '),
  ]);
  const commands = log.flatMap(({ findings, curl }) => findings.map((id) => `${id}\n  ${curl}`));
  return [
    `checkApi reached ${reachedCount} of ${operations.length} operations with ${log.length} requests.`,
    table(['operation', 'reached', 'requests', 'statuses', 'never seen'], rows),
    ...(skipped.length > 0 ? [`Left out: ${skipped.join(', ')}`] : []),
    ...commands,
  ].join('\n\n');
}

function table(header: string[], rows: string[][]): string {
  const widths = header.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const line = (row: string[]): string =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd();
  return [header, ...rows].map(line).join('\n');
}
