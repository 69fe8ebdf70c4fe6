import type { ErrorCode } from './codes';

/** Something in the app that the document cannot state, or that will surprise its author. */
export interface Warning {
  /** A stable name for the kind of warning or problem. */
  code: string;
  /** `UserController.find`, `Person.address`, an option, or a place in a file. */
  where: string;
  message: string;
}

/** Something wrong in the input that stops the work. */
export interface Problem extends Warning {
  /** The error behind it, when user code threw one. */
  cause?: unknown;
}

const MAX_PROBLEMS_IN_MESSAGE = 50;

/** The error that apidocket throws. It lists every problem that was found, each with its place and remedy. */
export class ApiDocsError extends Error {
  override readonly name: string = 'ApiDocsError';

  constructor(readonly problems: readonly Problem[]) {
    const lines = problems
      .slice(0, MAX_PROBLEMS_IN_MESSAGE)
      .map(({ where, message }) => `${where}: ${message}`);
    if (problems.length > lines.length)
      lines.push(`and ${problems.length - lines.length} more, in the error's problems`);
    const failed = problems.find((problem) => 'cause' in problem);
    super(
      lines.length === 1 ? lines[0] : [`${problems.length} problems:`, ...lines].join('\n  - '),
      failed && { cause: failed.cause },
    );
  }
}

/** An `ApiDocsError` with a single problem. */
export function apiDocsError(code: ErrorCode, where: string, message: string): ApiDocsError {
  return new ApiDocsError([{ code, where, message }]);
}

/** The message of a thrown value, which need not be an `Error`. */
export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' ? message : String(error);
}
