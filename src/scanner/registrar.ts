import { HTTP_METHODS, isHttpMethod } from '../model/operations';
import type { HttpMethod } from '../model/swagger';
import type { PathProblem, Template } from './path-template';
import { placeOf, type Handler, type Omission, type Route } from './route';
import { RouteTree } from './route-tree';

/** Takes handlers in the server's order, and keeps the routes that a request can reach. */
export class Registrar {
  readonly routes: Route[] = [];
  readonly omissions: Omission[] = [];
  private readonly tree = new RouteTree();

  add(handler: Handler, verb: string, templates: Template[] | PathProblem): void {
    if (!Array.isArray(templates)) {
      this.omissions.push({ handler, ...templates });
    } else if (verb === 'all' || isHttpMethod(verb)) {
      this.addForms(handler, verb === 'all' ? HTTP_METHODS : [verb], templates);
    } else {
      const message = `Swagger has no ${verb.toUpperCase()} operations, so the route is left out. Mark it @ApiIgnore().`;
      this.omissions.push({ handler, code: 'unsupported-method', message });
    }
  }

  private addForms(handler: Handler, methods: readonly HttpMethod[], templates: Template[]): void {
    const outcomes: (Omission | undefined)[] = [];
    for (const method of methods) {
      for (const form of templates) outcomes.push(this.addForm(handler, method, form));
    }
    const first = outcomes[0];
    if (first && !outcomes.includes(undefined)) this.omissions.push(first);
  }

  /** Registers one form of a path. If no request can reach it, returns the reason. */
  private addForm(handler: Handler, method: HttpMethod, template: Template): Omission | undefined {
    const route = { method, ...template, ...handler };
    const shadow = this.tree.register(route);
    if (!shadow) this.keep(route);
    // A GET route receives the HEAD requests that a later route was meant for.
    else if (shadow.onSamePath && shadow.earlier.method !== method) this.keep({ ...shadow.earlier, method });
    return shadow && shadowedBy(shadow.earlier, route);
  }

  private keep(route: Route): void {
    if (!lacksRequiredPart(route)) this.routes.push(route);
  }
}

function shadowedBy(earlier: Route, route: Route): Omission {
  const nameOf = ({ method, path }: Route): string => `${method.toUpperCase()} ${path}`;
  const message = `${nameOf(route)} is never reached: ${nameOf(earlier)} of ${placeOf(earlier)} is registered first and responds instead. Declare this route before it, or change its path.`;
  return { handler: route, route, code: 'shadowed-route', message };
}

/** `@Param` is always required, so the form without its optional part always responds with 400. */
function lacksRequiredPart({ params, absentPathParams }: Route): boolean {
  return absentPathParams.some((key) => params.some((param) => param.in === 'path' && param.name === key));
}
