import { parentOf, type Class } from '../support/class';
import { indexMetadata, type ActionArgs, type ControllerArgs, type MetadataIndex } from './metadata-index';
import { PathReader } from './path-template';
import { readController, readHandler } from './read-handler';
import { Registrar } from './registrar';
import type { Handler, Omission, Route } from './route';
import type { Driver } from './server';
import { appUsages, type AppUsages, type RoutingOptions } from './usage';

/** The routes and handlers that the server registers for the `routing` option. */
export interface Scan {
  routes: Route[];
  /** Every handler that is registered, whether or not a request can reach it. */
  handlers: Handler[];
  omissions: Omission[];
  /** The usages of the first `routing` object, which apply to models that belong to no route. */
  usages: AppUsages;
}

/** Lists the routes that the server serves with these options, in the order in which it tries them. */
export function scanRoutes(routings: readonly RoutingOptions[], driver: Driver): Scan {
  const apps = routings.map((routing) => ({
    routing,
    driver,
    index: indexMetadata(routing),
    usages: appUsages(routing),
  }));
  const paths = new PathReader(driver);
  const registrar = new Registrar();
  const handlers: Handler[] = [];
  for (const app of apps) {
    for (const controller of app.index.controllers) {
      const shared = readController(controller, app);
      for (const action of actionsOf(controller.target as Class, app.index)) {
        const reading = paths.read(fullPath(app.routing, controller, action));
        const handler = readHandler(shared, action, app);
        handlers.push(handler);
        registrar.add(handler, action.type.toLowerCase(), reading);
      }
    }
  }
  const usages = apps[0]?.usages ?? appUsages({});
  return { routes: registrar.routes, handlers, omissions: registrar.omissions, usages };
}

/** A controller's own and inherited routes. A method's routes hide those of the same method in a base class. */
function actionsOf(controller: Class, index: MetadataIndex): readonly ActionArgs[] {
  const own = index.actions.get(controller) ?? [];
  const parent = parentOf(controller);
  if (!parent) return own;
  const taken = new Set(own.map(({ method }) => method));
  return own.concat(actionsOf(parent, index).filter(({ method }) => !taken.has(method)));
}

/** Joins the prefix, controller route and action route as the server does: it adds a slash only to a prefix that has none. */
function fullPath(
  { routePrefix = '' }: RoutingOptions,
  controller: ControllerArgs,
  action: ActionArgs,
): string | RegExp {
  if (action.route instanceof RegExp) return action.route;
  const prefix = routePrefix === '' || routePrefix.includes('/') ? routePrefix : `/${routePrefix}`;
  return prefix + (controller.route ?? '') + (typeof action.route === 'string' ? action.route : '');
}
