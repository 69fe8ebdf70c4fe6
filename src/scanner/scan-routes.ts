import { lineage, type Class } from '../model/class';
import { HTTP_METHODS } from '../model/operations';
import { indexMetadata, type ActionArgs, type ControllerArgs, type MetadataIndex } from './metadata-index';
import { PathReader, type Template } from './path-template';
import { readHandler, readResponse } from './read-handler';
import { placeOf, type Handler, type Omission, type Route } from './route';
import { RouteTree } from './route-tree';
import { appUsages, type AppUsages, type RoutingOptions } from './usage';

/** What the server makes of a `routing` object. */
export interface Scan {
  routes: Route[];
  omissions: Omission[];
  usages: AppUsages;
}

/** Lists the routes that the server answers for these options, in the order it tries them. */
export function scanRoutes(routing: RoutingOptions): Scan {
  const usages = appUsages(routing);
  const index = indexMetadata(routing);
  const app = { routing, index, usages, plainResponse: readResponse([], true, { routing, usages }) };
  const scan: Scan = { routes: [], omissions: [], usages };
  const paths = new PathReader();
  const tree = new RouteTree();
  for (const controller of index.controllers) {
    for (const action of actionsOf(controller.target as Class, index)) {
      const handler = readHandler(controller, action, app);
      const templates = paths.read(fullPath(routing, controller, action));
      if (Array.isArray(templates)) register(handler, action.type.toLowerCase(), templates, tree, scan);
      else scan.omissions.push({ handler, ...templates });
    }
  }
  return scan;
}

/** A method's routes hide those of the same method in an ancestor. */
function actionsOf(controller: Class, index: MetadataIndex): ActionArgs[] {
  const actions: ActionArgs[] = [];
  const taken = new Set<string | undefined>();
  for (const owner of lineage(controller)) {
    for (const onMethod of index.actions.within(owner)) {
      if (!taken.has(onMethod[0]?.method)) actions.push(...onMethod);
      taken.add(onMethod[0]?.method);
    }
  }
  return actions;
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

/** Adds those of a handler's routes that a request can get an answer from. */
function register(handler: Handler, verb: string, templates: Template[], tree: RouteTree, scan: Scan): void {
  const methods = verb === 'all' ? HTTP_METHODS : [verb as Route['method']];
  if (!HTTP_METHODS.includes(methods[0] as Route['method'])) {
    const message = `Swagger has no ${verb.toUpperCase()} operations, so the route is left out. Mark it @ApiIgnore().`;
    scan.omissions.push({ handler, code: 'unsupported-method', message });
    return;
  }
  let shadowed: Omission | undefined;
  let isReached = false;
  methods.forEach((method) => {
    templates.forEach((template) => {
      const { path, pathParams, absentPathParams } = template;
      const route: Route = { method, path, pathParams, absentPathParams, ...handler };
      const { earlier, onSamePath } = tree.register(route, template);
      if (earlier) shadowed ??= shadowedBy(earlier, route);
      else isReached = true;
      // A GET route answers the HEAD requests that a later route was meant for.
      const answering = !earlier ? route : onSamePath && earlier.method !== method && { ...earlier, method };
      if (answering && !lacksRequiredPart(answering)) scan.routes.push(answering);
    });
  });
  if (shadowed && !isReached) scan.omissions.push(shadowed);
}

function shadowedBy(earlier: Route, route: Route): Omission {
  const nameOf = ({ method, path }: Route): string => `${method.toUpperCase()} ${path}`;
  const message = `${nameOf(route)} is never reached: ${nameOf(earlier)} of ${placeOf(earlier)} is registered first and answers instead. Declare this route before it, or change its path.`;
  return { handler: route, route, code: 'shadowed-route', message };
}

/** `@Param` is always required, so the form without its optional part only ever answers 400. */
function lacksRequiredPart({ params, absentPathParams }: Route): boolean {
  return absentPathParams.some((key) => params.some((param) => param.in === 'path' && param.name === key));
}
