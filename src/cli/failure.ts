/** 0: all is well. 1: findings. 2: the command could not run. */
export const EXIT = { fine: 0, findings: 1, failed: 2 } as const;

/** An exit code. */
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** An error in how the command was used, shown without a stack trace. */
export class CommandError extends Error {}

/** The code of whatever was thrown, as text: database drivers throw numeric ones. */
export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null | undefined)?.code);
}
