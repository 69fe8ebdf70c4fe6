import type { Class } from '../support/class';

/** Whether a class is one of `routing-controllers`, and not one of the app with the same name. */
export function isFrameworkClass(candidate: Class): boolean {
  return (require('routing-controllers') as Record<string, unknown>)[candidate.name] === candidate;
}
