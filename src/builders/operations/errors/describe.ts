// The description of an error status.
import type { Operation } from '../../../model/swagger';
import type { HandlerSource } from '../../../source/metadata';
import { partition } from '../../../support/lists';
import type { OperationError } from '../../core/operation-error';
import { isErrorStatus, standardDescription } from '../responses/statuses';

/** Whether an error is one that the app's code or a plugin raises, and not the framework. */
function isAppError({ origin }: OperationError): boolean {
  return origin !== 'input' && origin !== 'framework';
}

/** The error statuses of the app's code, each with its description. */
export function describeThrown(errors: readonly OperationError[]): HandlerSource['throws'] {
  const failing = errors.filter(({ status }) => isErrorStatus(status));
  return partition(failing, ({ status }) => status)
    .filter((same) => same.some(isAppError))
    .map((same) => ({ status: same[0].status, description: describeErrors(same) }));
}

/** What the errors of one status mean: their messages, and a list of their codes. Undefined if they say nothing. */
export function describeErrors(errors: readonly OperationError[]): string | undefined {
  const status = errors[0]?.status ?? 'default';
  const uncoded = errors.filter((error) => error.code === undefined && isAppError(error));
  const tagged = summariesOf(
    uncoded.filter((error) => error.origin === 'throws-tag' && error.summary !== error.message),
  );
  // The message of a server error is for its developers.
  const messages = tagged.length === 0 && String(status).startsWith('4') ? summariesOf(uncoded) : [];
  const codes = partition(
    errors.filter(({ code }) => code !== undefined),
    ({ code }) => code,
  ).map(codeLine);
  if (tagged.length + messages.length + codes.length === 0) return undefined;

  // A 400 or 403 has many causes, of which the messages name only some.
  const isGeneral = tagged.length === 0 && (status === 400 || status === 403 || messages.length === 0);
  const paragraphs = [isGeneral ? standardDescription(status) : '', ...tagged, ...messages, codes.join('\n')];
  return [...new Set(paragraphs.filter(Boolean))].join('\n\n');
}

/** The line that names the roles of an operation, if it has any. */
export function describeRoles(operation: Operation): string | undefined {
  const names = [...new Set(operation['x-roles']?.map(inlineCode))];
  if (names.length === 0) return undefined;
  return `${names.length === 1 ? 'Required role' : 'Required roles'}: ${names.join(', ')}`;
}

function summariesOf(errors: readonly OperationError[]): string[] {
  return [...new Set(errors.flatMap(({ summary }) => summary ?? []))];
}

function codeLine(errors: OperationError[]): string {
  const code = errors[0]?.code;
  const text = summariesOf(errors)
    .filter((summary) => summary !== code)
    .join('; ');
  return `- ${inlineCode(code)}${text ? `: ${text.replace(/\s*\n\s*/g, ' ')}` : ''}`;
}

function inlineCode(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}
