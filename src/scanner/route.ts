import type { HttpMethod } from '../model/swagger';
import type { Class } from '../support/class';
import type { ActionArgs, ControllerArgs, ParamArgs, ResponseArgs } from './metadata-index';
import type { Driver } from './server';
import type { RoutingOptions, Usage } from './usage';

/** One HTTP method on one path, as the server serves it. */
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
  /** The handler's parameters that the server fills, in order. */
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
  /** The app's validation and transform settings for request classes. A parameter may have its own. */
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
  /** Where the middleware is registered. `app` means that it is global. */
  readonly on: 'method' | 'controller' | 'app';
  /** When the middleware runs. An error handler counts as `after`. */
  readonly role: 'before' | 'after' | 'interceptor';
}

/** A variable of the path template. */
export interface PathParam {
  /** The variable's name in the template. */
  readonly name: string;
  /** The variable's name in `@Param`, which differs from `name` where templates were merged. */
  readonly key: string | undefined;
  readonly pattern: string | undefined;
  /** Whether the variable can span several path segments. */
  readonly wildcard: boolean;
}

/** An argument of a handler. */
export interface RouteParam {
  readonly index: number;
  /** Where the value comes from. `exchange` is `@Req()`, `@Res()` or `@Ctx()`. */
  readonly in: 'path' | 'query' | 'header' | 'cookie' | 'body' | 'file' | 'user' | 'exchange' | 'other';
  /** Undefined when the parameter takes all values of that source, as `@Body()` and `@QueryParams()` do. */
  readonly name: string | undefined;
  /** Whether the server rejects a request without the value. */
  readonly required: boolean;
  /** The class of the value or of its elements, as far as the server knows. */
  readonly type: unknown;
  /** Whether `type` comes from the decorator's options instead of from reflection. */
  readonly isTypeGiven: boolean;
  readonly isArray: boolean;
  /** Why the server parses the value as JSON, if it does: `{ parse: true }` asked for it, or the type implies it. */
  readonly parsed: 'asked' | 'by-type' | undefined;
  /** The media types that the decorator's options limit the body parser to. */
  readonly mediaTypes: readonly string[] | undefined;
  readonly usage: Usage;
}

/** The response to a handler that returns `undefined` or `null`. */
export interface EmptyResult {
  /** `default` when the status of the error class is unknown. */
  readonly status: number | 'default';
  /** False when the status comes from the app's `defaults`. */
  readonly onMethod: boolean;
  /** Whether an error class is thrown, rather than a status set. */
  readonly throws: boolean;
}

/** The response settings from the decorators of `routing-controllers`. */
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

/** The metadata of `routing-controllers` that a route was read from. */
export interface RouteSource {
  readonly controller: ControllerArgs;
  readonly action: ActionArgs;
  readonly params: readonly ParamArgs[];
  readonly responseHandlers: readonly ResponseArgs[];
  readonly options: RoutingOptions;
}

/** A controller method: what its routes share, whatever their HTTP method and path. */
export type Handler = Omit<Route, 'method' | 'path' | 'pathParams' | 'absentPathParams'>;

/** Why a handler, or one form of its path, is not in the document. */
export interface Omission {
  readonly handler: Handler;
  /** The route that was left out, if its path has a template. */
  readonly route?: Route;
  readonly code: string;
  readonly message: string;
}

/** How messages name a handler: `UserController.find`. */
export function placeOf({ controller, handlerName }: Pick<Handler, 'controller' | 'handlerName'>): string {
  return `${controller.name}.${handlerName}`;
}

/** Finds a path variable by its name in `@Param`, or else by its name in the template. */
export function pathVariableNamed(name: string, { pathParams }: Route): PathParam | undefined {
  return pathParams.find((each) => each.key === name) ?? pathParams.find((each) => each.name === name);
}
