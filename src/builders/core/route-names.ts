import type { Route } from '../../scanner/route';
import { capitalize } from '../../support/names';

/** A controller's name without the suffix `Controller`, such as `User`. */
export function subjectOf({ controller: { name } }: Route): string {
  return (name.endsWith('Controller') && name.slice(0, -'Controller'.length)) || name || 'Default';
}

/** The prefix for the names of a route's inline models, such as `UserRename`. */
export function stemOf(route: Route): string {
  return subjectOf(route) + capitalize(String(route.handlerName));
}
