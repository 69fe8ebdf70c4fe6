import { lineage, tryToConstruct, type Class } from '../support/class';
import type { ActionArgs, ControllerArgs, MetadataIndex, ResponseArgs } from './metadata-index';
import { readParams } from './read-params';
import type { EmptyResult, Handler, RouteMiddleware, RouteResponse } from './route';
import type { Driver } from './server';
import { createUsage, type AppUsages, type RoutingOptions, type TransformSettings } from './usage';

/** One `routing` object, with its indexed metadata. */
export interface ScannedApp {
  routing: RoutingOptions;
  driver: Driver;
  index: MetadataIndex;
  usages: AppUsages;
}

const DECORATOR_NAMES: Record<string, string> = {
  authorized: 'Authorized',
  'success-code': 'HttpCode',
  'response-class-transform-options': 'ResponseClassTransformOptions',
  'rendered-template': 'Render',
  query: 'QueryParam',
  queries: 'QueryParams',
  file: 'UploadedFile',
  files: 'UploadedFiles',
  request: 'Req',
  response: 'Res',
  context: 'Ctx',
};

/** What the handlers of a controller share. */
export interface ScannedController {
  args: ControllerArgs;
  guard: ResponseArgs | undefined;
  /** The controller's own middleware, then the global middleware. */
  middleware: readonly RouteMiddleware[];
}

/** Reads the decorators on a controller class. */
export function readController(args: ControllerArgs, { index }: ScannedApp): ScannedController {
  const controller = args.target as Class;
  return {
    args,
    guard: find(index.responses.on(controller, undefined), 'authorized'),
    middleware: [...middlewareOn(controller, undefined, index), ...index.globals],
  };
}

/** Reads one method of a controller. Like the server, it ignores all but the route decorator of a base class. */
export function readHandler(shared: ScannedController, action: ActionArgs, app: ScannedApp): Handler {
  const { routing, driver, index, usages } = app;
  const { args: controllerArgs, guard: classGuard } = shared;
  const controller = controllerArgs.target as Class;
  const { prototype } = controller;
  const handlerName = action.method;
  const paramArgs = index.params.on(controller, handlerName);
  const responseArgs = index.responses.on(controller, handlerName);
  const options = action.options ? { ...controllerArgs.options, ...action.options } : controllerArgs.options;
  const reflectedTypes: unknown[] | undefined = Reflect.getMetadata(
    'design:paramtypes',
    prototype,
    handlerName,
  );
  const settings = {
    routing,
    driver,
    usages,
    reflectedTypes,
    transformRequest: options?.transformRequest !== false,
  };
  const transforms = options?.transformResponse !== false;
  const contentType = find(responseArgs, 'content-type');
  const methodGuard = find(responseArgs, 'authorized');
  const middleware = [...middlewareOn(controller, handlerName, index), ...shared.middleware];
  const source = {
    controller: controllerArgs,
    action,
    params: paramArgs,
    responseHandlers: responseArgs,
    options: routing,
  };
  return {
    controller,
    declaredBy: action.target as Class,
    handlerName,
    handler: prototype[handlerName],
    params: readParams(paramArgs, settings),
    roles: (classGuard ?? methodGuard) && [classGuard, methodGuard].flatMap((guard) => guard?.value || []),
    returnType: Reflect.getMetadata('design:returntype', prototype, handlerName),
    // A handler that is a property, not a method, has only a type of its own.
    hasTypeMetadata:
      reflectedTypes !== undefined || Reflect.hasMetadata('design:type', prototype, handlerName),
    json: contentType ? /json/.test(String(contentType.value)) : controllerArgs.type === 'json',
    driver,
    requestUsage: usages.request,
    response: readResponse(responseArgs, transforms, app),
    middleware,
    isIntercepted: middleware.some(({ role }) => role === 'interceptor'),
    lostDecorators: action.target === controller ? [] : lostDecorators(controller, action, index),
    source,
  };
}

function middlewareOn(
  controller: Class,
  method: string | undefined,
  index: MetadataIndex,
): RouteMiddleware[] {
  const on = method === undefined ? 'controller' : 'method';
  const found: RouteMiddleware[] = [];
  for (const { middleware, afterAction } of index.uses.on(controller, method))
    for (const use of [middleware].flat()) found.push({ use, on, role: afterAction ? 'after' : 'before' });
  for (const { interceptor: use } of index.interceptors.on(controller, method))
    found.push({ use, on, role: 'interceptor' });
  // A circular import can leave a middleware undefined. The server reports that itself.
  return found.filter(({ use }) => typeof use === 'function');
}

/** Reads a handler's response settings from its decorators and the app's defaults. */
function readResponse(
  args: readonly ResponseArgs[],
  transforms: boolean,
  { routing, usages }: ScannedApp,
): RouteResponse {
  const headers: [string, string][] = [];
  let contentType: string | undefined = find(args, 'content-type')?.value;
  for (const { type, value, secondaryValue } of args) {
    if (type === 'location') headers.push(['Location', String(value)]);
    else if (type === 'header' && /^content-type$/i.test(String(value))) contentType = String(secondaryValue);
    else if (type === 'header') headers.push([String(value), String(secondaryValue)]);
  }
  const { validation, transform } = usages.response;
  const ownTransform: TransformSettings | undefined = find(args, 'response-class-transform-options')?.value;
  return {
    status: find(args, 'success-code')?.value,
    onUndefined: emptyResult(find(args, 'on-undefined'), routing.defaults?.undefinedResultCode),
    onNull: emptyResult(find(args, 'on-null'), routing.defaults?.nullResultCode),
    redirects: find(args, 'redirect') !== undefined,
    rendersTemplate: find(args, 'rendered-template') !== undefined,
    contentType: contentType && fullMediaType(contentType),
    headers,
    usage:
      transforms && !ownTransform
        ? usages.response
        : createUsage('response', validation, transforms && transform ? ownTransform : undefined),
  };
}

function emptyResult(
  args: ResponseArgs | undefined,
  appDefault: number | undefined,
): EmptyResult | undefined {
  const code: number | Class | undefined = args ? args.value : appDefault;
  if (!code) return undefined;
  if (typeof code === 'number') return { status: code, onMethod: args !== undefined, throws: false };
  const error = tryToConstruct(code);
  return { status: error ? Number(error.httpCode) || 500 : 'default', onMethod: true, throws: true };
}

/** The decorators that ancestors put on an inherited route, and the controller did not repeat. */
function lostDecorators(controller: Class, { method }: ActionArgs, index: MetadataIndex): string[] {
  const namesOn = (owner: Class): string[] => [
    ...[...index.responses.on(owner, undefined), ...index.responses.on(owner, method)].map(({ type }) =>
      nameOf(type),
    ),
    ...index.params
      .on(owner, method)
      .map(({ type }) => nameOf(type.replace(/^(header|cookie)(s?)$/, '$1-param$2'))),
  ];
  const kept = namesOn(controller);
  return [...new Set(lineage(controller).slice(1).flatMap(namesOn))].filter((name) => !kept.includes(name));
}

function nameOf(type: string): string {
  return `@${DECORATOR_NAMES[type] ?? type.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())}`;
}

function find(args: readonly ResponseArgs[], type: ResponseArgs['type']): ResponseArgs | undefined {
  return args.length > 0 ? args.find((each) => each.type === type) : undefined;
}

/** Expands a file extension, such as `html`, to its media type, as Express 5 does. */
export function fullMediaType(written: string): string {
  if (written.includes('/')) return written;
  return (require('mime-types') as typeof import('mime-types')).lookup(written) || written;
}
