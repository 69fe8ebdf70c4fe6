import type { ErrorCode } from '../../support/codes';
import { ApiDocsError, messageOf, type Problem, type Warning } from '../../support/errors';
import { copyJson } from '../../support/json';

/** Collects the problems and warnings of one build, without repeats, so that all can be shown together. */
export class Report {
  readonly problems: Problem[] = [];
  readonly warnings: Warning[] = [];
  /** How often `fail` was called, repeats included. */
  failures = 0;
  private readonly seen = new Set<string>();

  fail(problem: Problem): void {
    this.failures++;
    if (this.isNew('problem', problem)) this.problems.push(problem);
  }

  warn(warning: Warning): void {
    if (this.isNew('warning', warning)) this.warnings.push(warning);
  }

  /** Runs users' code. What it throws becomes a problem, and the result is then undefined. */
  attempt<T>(code: ErrorCode, where: string, what: string, run: () => T): T | undefined {
    try {
      return run();
    } catch (cause) {
      stopAtUnsupportedLibrary(cause);
      this.fail({ code, where, message: `${what} threw: ${messageOf(cause)}`, cause });
      return undefined;
    }
  }

  /** Reports that a plugin threw. */
  pluginFailed(where: string, plugin: string, subject: string, cause: unknown): void {
    stopAtUnsupportedLibrary(cause);
    const message = `The plugin '${plugin}' threw on ${subject}: ${messageOf(cause)}`;
    this.fail({ code: 'plugin-failed', where, message, cause });
  }

  /** A copy of users' data as plain JSON. What JSON cannot hold becomes a problem. */
  copy<T>(where: string, what: string, value: T): T | undefined {
    try {
      return copyJson(value);
    } catch (error) {
      const [found] = error instanceof ApiDocsError ? error.problems : [];
      const at = found?.where ? ` at ${found.where}` : '';
      this.fail({
        code: found?.code ?? 'not-json',
        where,
        message: `In ${what}${at}: ${messageOf(found ?? error)}`,
      });
      return undefined;
    }
  }

  private isNew(kind: string, { code, where, message }: Warning): boolean {
    const key = `${kind} ${code} ${where} ${message}`;
    if (this.seen.has(key)) return false;
    this.seen.add(key);
    return true;
  }
}

/** Rethrows an `unsupported-library` error, which would otherwise be reported again for every route and model. */
function stopAtUnsupportedLibrary(cause: unknown): void {
  if (cause instanceof ApiDocsError && cause.problems[0]?.code === 'unsupported-library') throw cause;
}
