import { parentOf, type Class } from '../support/class';
import { indexMetadata, type ActionArgs, type ControllerArgs, type MetadataIndex } from './metadata-index';
import { PathReader } from './path-template';
import { readHandler } from './read-handler';
import { Registrar } from './registrar';
import type { Handler, Omission, Route } from './route';
import { appUsages, type AppUsages, type RoutingOptions } from './usage';

/** What the server makes of a `routing` object. */
export interface Scan {
  routes: Route[];
  /** Every handler that is registered, whether or not a request can reach it. */
  handlers: Handler[];
  omissions: Omission[];
  usages: AppUsages;
}

/** Lists the routes that the server answers for these options, in the order it tries them. */
export function scanRoutes(routing: RoutingOptions): Scan {
  const usages = appUsages(routing);
  const index = indexMetadata(routing);
  const app = { routing, index, usages };
  const paths = new PathReader();
  const registrar = new Registrar();
  const handlers: Handler[] = [];
  for (const controller of index.controllers) {
    for (const action of actionsOf(controller.target as Class, index)) {
      const reading = paths.read(fullPath(routing, controller, action));
      const handler = readHandler(controller, action, app);
      handlers.push(handler);
      registrar.add(handler, action.type.toLowerCase(), reading);
    }
  }
  return { routes: registrar.routes, handlers, omissions: registrar.omissions, usages };
}

/** A method's routes hide those of the same method in an ancestor. */
function actionsOf(controller: Class, index: MetadataIndex): readonly ActionArgs[] {
  const own = index.actions.get(controller) ?? [];
  const parent = parentOf(controller);
  if (!parent) return own;
  const taken = new Set(own.map(({ method }) => method));
  return own.concat(actionsOf(parent, index).filter(({ method }) => !taken.has(method)));
}

/** The parts are joined as they are; only a prefix with no slash at all is given one. */
function fullPath(
  { routePrefix = '' }: RoutingOptions,
  controller: ControllerArgs,
  action: ActionArgs,
): string | RegExp {
  if (action.route instanceof RegExp) return action.route;
  const prefix = routePrefix === '' || routePrefix.includes('/') ? routePrefix : `/${routePrefix}`;
  return prefix + (controller.route ?? '') + (typeof action.route === 'string' ? action.route : '');
}
