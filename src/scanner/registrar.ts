import { HTTP_METHODS } from '../model/operations';
import type { HttpMethod } from '../model/swagger';
import type { PathFault, Template } from './path-template';
import { placeOf, type Handler, type Omission, type Route } from './route';
import { RouteTree } from './route-tree';

/** Takes handlers in the server's order, and keeps the routes that a request can get an answer from. */
export class Registrar {
  readonly routes: Route[] = [];
  readonly omissions: Omission[] = [];
  private readonly tree = new RouteTree();

  add(handler: Handler, verb: string, templates: Template[] | PathFault): void {
    const methods = verb === 'all' ? HTTP_METHODS : [verb as HttpMethod];
    if (!Array.isArray(templates)) {
      this.omissions.push({ handler, ...templates });
    } else if (HTTP_METHODS.includes(methods[0] as HttpMethod)) {
      this.addForms(handler, methods, templates);
    } else {
      const message = `Swagger has no ${verb.toUpperCase()} operations, so the route is left out. Mark it @ApiIgnore().`;
      this.omissions.push({ handler, code: 'unsupported-method', message });
    }
  }

  private addForms(handler: Handler, methods: readonly HttpMethod[], templates: Template[]): void {
    let shadowed: Omission | undefined;
    let isReached = false;
    for (let verb = 0; verb < methods.length; verb++) {
      for (let form = 0; form < templates.length; form++) {
        const omission = this.addForm(handler, methods[verb] as HttpMethod, templates[form] as Template);
        shadowed ??= omission;
        isReached ||= !omission;
      }
    }
    if (shadowed && !isReached) this.omissions.push(shadowed);
  }

  /** Returns why the form is never reached, if it is not. */
  private addForm(handler: Handler, method: HttpMethod, template: Template): Omission | undefined {
    const route = routeOf(handler, method, template);
    const shadow = this.tree.register(route, template);
    if (!shadow) this.keep(route);
    // A GET route answers the HEAD requests that a later route was meant for.
    else if (shadow.onSamePath && shadow.earlier.method !== method) this.keep({ ...shadow.earlier, method });
    return shadow && shadowedBy(shadow.earlier, route);
  }

  private keep(route: Route): void {
    if (route.absentPathParams.length === 0 || !lacksRequiredPart(route)) this.routes.push(route);
  }
}

/** Spelled out, as a spread after other fields copies them one by one into a larger object. */
function routeOf(handler: Handler, method: HttpMethod, template: Template): Route {
  return {
    method,
    path: template.path,
    pathParams: template.pathParams,
    absentPathParams: template.absentPathParams,
    controller: handler.controller,
    declaredBy: handler.declaredBy,
    handlerName: handler.handlerName,
    handler: handler.handler,
    params: handler.params,
    roles: handler.roles,
    returnType: handler.returnType,
    hasTypeMetadata: handler.hasTypeMetadata,
    json: handler.json,
    response: handler.response,
    lostDecorators: handler.lostDecorators,
    source: handler.source,
  };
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
