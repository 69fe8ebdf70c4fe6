import type { RouteMiddleware } from '../scanner/route';
import type { MiddlewareEntry } from './format';
import { DeclarationsByName, narrowBy } from './declarations-by-name';

/** What the source says of one middleware of a route. */
export interface JoinedMiddleware {
  entry: MiddlewareEntry;
  on: RouteMiddleware['on'];
  /** The classes or functions at run time that it may be: several, where they have no name. */
  candidates: RouteMiddleware['use'][];
}

/** Joins a route's middleware to the file: the app's by their class names, the others by the place of their decorator. */
export function joinMiddleware(
  used: readonly RouteMiddleware[],
  written: Record<'method' | 'controller', MiddlewareEntry[]>,
  classes: DeclarationsByName<MiddlewareEntry>,
): JoinedMiddleware[] {
  const placed = (['method', 'controller'] as const).flatMap((on) =>
    written[on].flatMap((entry) => {
      const here = used.filter((each) => each.on === on && each.role === entry.role).map(({ use }) => use);
      const alone = new DeclarationsByName([entry]);
      const named = here.filter(({ name }) => alone.named(name).length > 0);
      return here.length > 0 ? { entry, on, candidates: named.length > 0 ? named : here } : [];
    }),
  );
  const global = used.flatMap(({ use, on, role }) => {
    const wanted = role === 'interceptor' ? role : 'global';
    const named = on === 'app' ? classes.named(use.name).filter((each) => each.role === wanted) : [];
    // `Wrapper2` is a bundler's name for `Wrapper` only if the source has no class of that very name.
    const [entry, ...others] = narrowBy(named, ({ name }) => name === use.name);
    return entry && others.length === 0 ? { entry, on, candidates: [use] } : [];
  });
  return [...placed, ...global];
}
