import type { MetadataArgsStorage } from 'routing-controllers';
import type { Class } from '../support/class';
import { unknownLibrary } from '../support/libraries';
import { append, getOrAdd } from '../support/lists';
import type { RouteMiddleware } from './route';
import type { RoutingOptions } from './usage';

/** The record of `@Controller` or `@JsonController`. */
export type ControllerArgs = MetadataArgsStorage['controllers'][number];
/** The record of `@Get` or another route decorator. */
export type ActionArgs = MetadataArgsStorage['actions'][number];
/** The record of a parameter decorator. */
export type ParamArgs = MetadataArgsStorage['params'][number];
/** The record of a decorator that affects the response, such as `@HttpCode` or `@Authorized`. */
export type ResponseArgs = MetadataArgsStorage['responseHandlers'][number];

/** Records by class, then by method; a class-level record has the method `undefined`. */
class MemberIndex<Entry extends { method?: string }> {
  private readonly byClass = new Map<unknown, Map<string | undefined, Entry[]>>();

  constructor(entries: readonly Entry[], classOf: (entry: Entry) => unknown) {
    for (const entry of entries) {
      const byMethod = getOrAdd(this.byClass, classOf(entry), () => new Map());
      append(byMethod, entry.method, entry);
    }
  }

  on(owner: Class, method: string | undefined): readonly Entry[] {
    return this.byClass.get(owner)?.get(method) ?? [];
  }
}

/** The metadata of `routing-controllers`, indexed once, as its own look-ups scan everything on each call. */
export interface MetadataIndex {
  /** The controllers that the server registers, in its order. */
  controllers: readonly ControllerArgs[];
  actions: ReadonlyMap<unknown, readonly ActionArgs[]>;
  params: MemberIndex<ParamArgs>;
  responses: MemberIndex<ResponseArgs>;
  interceptors: MemberIndex<MetadataArgsStorage['useInterceptors'][number]>;
  uses: MemberIndex<MetadataArgsStorage['uses'][number]>;
  /** The global middleware and interceptors. */
  globals: readonly RouteMiddleware[];
}

/** Loads the controllers that globs name, as the server does, and indexes what is then recorded. */
export function indexMetadata(routing: RoutingOptions): MetadataIndex {
  const listed = listedClasses(routing.controllers);
  const listedInterceptors = listedClasses(routing.interceptors);
  const { getMetadataArgsStorage } = require('routing-controllers') as typeof import('routing-controllers');
  const listedMiddleware = listedClasses(routing.middlewares);
  const { controllers, actions, params, responseHandlers, interceptors, useInterceptors, middlewares, uses } =
    getMetadataArgsStorage();
  if (
    ![controllers, actions, params, responseHandlers, interceptors, useInterceptors, middlewares, uses].every(
      Array.isArray,
    )
  ) {
    throw unknownLibrary('routing-controllers', 'records of decorators');
  }
  return {
    controllers: listed ? controllers.filter(({ target }) => listed.has(target)) : controllers,
    actions: indexActions(actions),
    params: new MemberIndex(params, (param) => param.object.constructor),
    responses: new MemberIndex(responseHandlers, (handler) => handler.target),
    interceptors: new MemberIndex(useInterceptors, (use) => use.target),
    uses: new MemberIndex(uses, (use) => use.target),
    globals: [
      ...middlewares
        .filter((each) => each.global && (listedMiddleware?.has(each.target) ?? true))
        .sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0))
        .map(({ target, type }) => ({ use: target, on: 'app' as const, role: type })),
      ...interceptors
        .filter((each) => each.global && (listedInterceptors?.has(each.target) ?? true))
        // The server runs the highest priority first, and of equals the one that was registered last.
        .sort((a, b) => (a.priority ?? 0) - (b.priority ?? 0))
        .reverse()
        .map(({ target }) => ({ use: target, on: 'app' as const, role: 'interceptor' as const })),
    ],
  };
}

function indexActions(actions: readonly ActionArgs[]): Map<unknown, ActionArgs[]> {
  const byClass = new Map<unknown, ActionArgs[]>();
  for (const action of actions) append(byClass, action.target, action);
  return byClass;
}

/** The classes that an option lists or globs. Undefined for an empty option: the server then uses every loaded class. */
function listedClasses(entries: unknown[] | undefined): Set<unknown> | undefined {
  if (!entries?.length) return undefined;
  const globs = entries.filter((entry) => typeof entry === 'string');
  if (globs.length === 0) return new Set(entries);
  return new Set([...entries, ...classLoader()(globs)]);
}

/** The library's own loader, so that a glob matches exactly what it matches for the server. */
function classLoader(): (globs: string[]) => unknown[] {
  let loader: unknown;
  try {
    loader =
      require('routing-controllers/cjs/util/importClassesFromDirectories').importClassesFromDirectories;
  } catch {
    // A missing module is reported below, like a missing export.
  }
  if (typeof loader !== 'function') throw unknownLibrary('routing-controllers', 'loader of globs');
  return loader as (globs: string[]) => unknown[];
}
