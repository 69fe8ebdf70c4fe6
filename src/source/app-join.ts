import type { Route } from '../scanner/route';
import { distinctBy } from '../support/lists';
import { DeclarationsByName } from './declarations-by-name';
import type { AppEntry, Effects, MiddlewareEntry } from './format';

/** Finds the app that serves a route. A project can set up several, as its tests or a second server do. */
export class AppJoin {
  private readonly byController: DeclarationsByName<{ name: string; app: AppEntry }>;

  constructor(
    private readonly apps: readonly AppEntry[],
    private readonly middleware: ReadonlyMap<string, MiddlewareEntry>,
  ) {
    const listed = apps.flatMap((app) => (app.controllers ?? []).map((name) => ({ name, app })));
    this.byController = new DeclarationsByName(listed);
  }

  /** What a checker of the route's app can do. There are several where the source does not show which app that is. */
  checkersOf(route: Route, key: 'authorizationChecker' | 'currentUserChecker'): Effects[] {
    return this.appsWith(key, route).flatMap((app) => app[key] ?? []);
  }

  /** The error handlers that `app.use` mounts for a route: one list for each app that could be serving it. */
  mountedErrorHandlersOf(route: Route): MiddlewareEntry[][] {
    // Koa's error handlers run before the route and Express's after it, which shows whose a handler is.
    const role = route.driver === 'koa' ? 'before' : 'after';
    const lists = this.mountedFor(route, 'errorHandlers').map((list) =>
      list.filter((each) => each.role === role),
    );
    const filled = lists.filter((list) => list.length > 0);
    return distinctBy(filled, (list) => list.map(({ id }) => id).join());
  }

  /** The middleware that `app.use` mounts before a route, in any app that could be serving it. */
  mountedMiddlewareOf(route: Route): MiddlewareEntry[] {
    return [...new Set(this.mountedFor(route, 'middleware').flat())];
  }

  /** Whether a library makes Express 4 catch the rejected promises of middleware. */
  catchesRejections(route: Route): boolean {
    return this.appsWith('catchesRejections', route).length > 0;
  }

  private mountedFor(route: Route, key: 'middleware' | 'errorHandlers'): MiddlewareEntry[][] {
    return this.appsWith(key, route).map((app) =>
      (app[key] ?? [])
        .filter(({ path = '' }) => isUnder(path, route))
        .flatMap(({ id }) => this.middleware.get(id) ?? []),
    );
  }

  /** The apps that have a setting and list the route's controller, or else those that have it and list no controllers. */
  private appsWith(key: keyof AppEntry, { controller }: Route): AppEntry[] {
    const listing = this.byController.named(controller.name).flatMap(({ app }) => (app[key] ? app : []));
    return listing.length > 0 ? listing : this.apps.filter((app) => app[key] && !app.controllers);
  }
}

function isUnder(mountPath: string, { path }: Route): boolean {
  const segments = path.toLowerCase().split('/').filter(Boolean);
  const prefix = mountPath.toLowerCase().split('/').filter(Boolean);
  return prefix.every((segment, index) => /^[:*{]/.test(segment) || segment === segments[index]);
}
