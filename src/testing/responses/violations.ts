import { toPointer } from '../../support/pointer';
import type { Mismatch, Violation } from './problem';

/** A violation as a problem. `subject` starts its message: "The body" or "The header X-Count". */
export function describeViolation(violation: Violation, subject: string): Mismatch {
  const pointer = toPointer(violation.path);
  const message = messageOf(violation, subject, pointer);
  return { code: violation.code, pointer, message, cause: causeOf(violation), violation };
}

function messageOf({ code, path, reason }: Violation, subject: string, pointer: string): string {
  if (code === 'undocumented-field')
    return `${subject} has the field '${path.at(-1)}' at ${pointer}, which the document does not list.`;
  const place = pointer ? `${subject} at ${pointer}` : subject;
  return `${place} ${reason}.`;
}

function causeOf({ code, path, keyword, property, model }: Violation): string {
  const keys = (model?.path ?? path).map((key) => (typeof key === 'number' ? '*' : key));
  const place = (model?.name ?? '') + toPointer(keys);
  return [code, place, keyword, property].filter(Boolean).join(' ');
}
