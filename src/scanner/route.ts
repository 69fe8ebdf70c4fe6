import type { HttpMethod } from '../model/swagger';
import type { Class } from '../support/class';
import type { ActionArgs, ControllerArgs, ParamArgs, ResponseArgs } from './metadata-index';
import type { Driver } from './server';
import type { RoutingOptions, Usage } from './usage';

/** One verb on one path, as the server answers it. */
export interface Route {
  readonly method: HttpMethod;
  /** The Swagger template, prefix included: `/api/users/{id}`. */
  readonly path: string;
  readonly pathParams: readonly PathParam[];
  /** The variables of optional parts that this form of the path leaves out. */
  readonly absentPathParams: readonly string[];
  readonly controller: Class;
  /** The class whose method has the route decorator: the controller or an ancestor. */
  readonly declaredBy: Class;
  readonly handlerName: string;
  readonly handler: (...args: never[]) => unknown;
  /** What the server passes to the handler, in order. */
  readonly params: readonly RouteParam[];
  /** From `@Authorized`. Empty admits any signed-in caller; undefined means the route is open. */
  readonly roles: readonly unknown[] | undefined;
  /** The reflected return type: `Promise` for an async method, undefined for `void` or no annotation. */
  readonly returnType: unknown;
  /** Whether the compiler emitted type metadata for the handler. */
  readonly hasTypeMetadata: boolean;
  /** Whether the server reads and writes bodies as JSON. */
  readonly json: boolean;
  readonly driver: Driver;
  /** How the route's app treats a class in a request, where a parameter says nothing else. */
  readonly requestUsage: Usage;
  readonly response: RouteResponse;
  /** Its middleware, error handlers and interceptors: the method's, then the controller's, then the app's. */
  readonly middleware: readonly RouteMiddleware[];
  /** Whether an interceptor sees the result, and so may change it. */
  readonly isIntercepted: boolean;
  /** Decorators of a base class that the server ignores on this inherited route. */
  readonly lostDecorators: readonly string[];
  /** The records of `routing-controllers` that the route was read from. */
  readonly source: RouteSource;
}

/** A middleware, error handler or interceptor of a route. */
export interface RouteMiddleware {
  /** The class or function. */
  readonly use: { readonly name: string };
  /** Where it is declared. */
  readonly on: 'method' | 'controller' | 'app';
  /** When it runs. An error handler runs after. */
  readonly role: 'before' | 'after' | 'interceptor';
}

/** A variable of the path template. */
export interface PathParam {
  /** Its name in the template. */
  readonly name: string;
  /** Its name in `@Param`, which differs where templates were merged. */
  readonly key: string | undefined;
  readonly pattern: string | undefined;
  /** Whether it can span several segments. */
  readonly wildcard: boolean;
}

/** An argument of a handler. */
export interface RouteParam {
  readonly index: number;
  /** Where its value comes from. `exchange` is the raw request, response or context. */
  readonly in: 'path' | 'query' | 'header' | 'cookie' | 'body' | 'file' | 'user' | 'exchange' | 'other';
  /** Undefined when it takes all values of that source, as `@Body()` and `@QueryParams()` do. */
  readonly name: string | undefined;
  /** Whether the server refuses its absence. */
  readonly required: boolean;
  /** Its class, or its elements' class, as far as the server knows. */
  readonly type: unknown;
  /** Whether its decorator gives that type, in place of the reflected one. */
  readonly isTypeGiven: boolean;
  readonly isArray: boolean;
  /** Whether the server parses it as JSON: because it was asked to, or because of its type. */
  readonly parsed: 'asked' | 'by-type' | undefined;
  /** The media types that its body parser was limited to. */
  readonly mediaTypes: readonly string[] | undefined;
  readonly usage: Usage;
}

/** The status that an empty result gets. */
export interface EmptyResult {
  /** `default` when an error class does not tell its status. */
  readonly status: number | 'default';
  /** False when it comes from the app's `defaults`. */
  readonly onMethod: boolean;
  /** Whether an error class is thrown, rather than a status set. */
  readonly throws: boolean;
}

/** What the decorators of `routing-controllers` say of the response. */
export interface RouteResponse {
  /** From `@HttpCode`. */
  readonly status: number | undefined;
  readonly onUndefined: EmptyResult | undefined;
  readonly onNull: EmptyResult | undefined;
  readonly redirects: boolean;
  readonly rendersTemplate: boolean;
  readonly contentType: string | undefined;
  /** Names and values from `@Header` and `@Location`. */
  readonly headers: readonly (readonly [string, string])[];
  readonly usage: Usage;
}

/** The raw records behind a route. */
export interface RouteSource {
  readonly controller: ControllerArgs;
  readonly action: ActionArgs;
  readonly params: readonly ParamArgs[];
  readonly responseHandlers: readonly ResponseArgs[];
  readonly options: RoutingOptions;
}

/** What a route and its forms have in common. */
export type Handler = Omit<Route, 'method' | 'path' | 'pathParams' | 'absentPathParams'>;

/** Why a handler, or one form of its path, is not in the document. */
export interface Omission {
  readonly handler: Handler;
  /** The route that it would have been, if it has a template. */
  readonly route?: Route;
  readonly code: string;
  readonly message: string;
}

/** A handler's place in messages: `UserController.find`. */
export function placeOf({ controller, handlerName }: Pick<Handler, 'controller' | 'handlerName'>): string {
  return `${controller.name}.${handlerName}`;
}

/** The variable of a route's path that has a name, in `@Param` or else in the template. */
export function pathVariableNamed(name: string, { pathParams }: Route): PathParam | undefined {
  return pathParams.find((each) => each.key === name) ?? pathParams.find((each) => each.name === name);
}
