import type { Route } from '../../scanner/route';
import { capitalize } from '../../support/names';

/** A controller's name without the suffix: `User`. */
export function subjectOf({ controller: { name } }: Route): string {
  return (name.endsWith('Controller') && name.slice(0, -'Controller'.length)) || name || 'Default';
}

/** What a route's inline models are named after: `UserRename`. */
export function stemOf(route: Route): string {
  return subjectOf(route) + capitalize(String(route.handlerName));
}
