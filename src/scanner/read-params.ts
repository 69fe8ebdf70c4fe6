import { sortBy } from '../support/lists';
import type { ParamArgs } from './metadata-index';
import type { RouteParam } from './route';
import type { Driver } from './server';
import { requestUsage, UNTOUCHED, type AppUsages, type RoutingOptions, type Usage } from './usage';

const SOURCES: Record<string, RouteParam['in']> = {
  param: 'path',
  params: 'path',
  query: 'query',
  queries: 'query',
  header: 'header',
  headers: 'header',
  cookie: 'cookie',
  cookies: 'cookie',
  body: 'body',
  'body-param': 'body',
  file: 'file',
  files: 'file',
  'current-user': 'user',
  request: 'exchange',
  response: 'exchange',
  context: 'exchange',
};

/** The server looks at a type's name, and parses text as JSON for every type but these. */
const READ_AS_TEXT = /^(?:string|number|boolean|date|array)$/i;

/** The settings that affect how the server fills a handler's parameters. */
export interface ParamSettings {
  routing: RoutingOptions;
  driver: Driver;
  usages: AppUsages;
  reflectedTypes: readonly unknown[] | undefined;
  transformRequest: boolean;
}

/** The arguments of a handler in order, as the server fills them. */
export function readParams(records: readonly ParamArgs[], settings: ParamSettings): RouteParam[] {
  // Decorators run from the last argument to the first.
  const params = Array.from(records, (args) => readParam(args, settings)).reverse();
  return sortBy(params, ({ index }) => index);
}

function readParam(args: ParamArgs, settings: ParamSettings): RouteParam {
  const reflected = settings.reflectedTypes?.[args.index];
  const declared: unknown = args.explicitType ?? reflected;
  const source = SOURCES[args.type] ?? 'other';
  // A header, cookie or path value is never split: the server only wraps the one string in an array.
  const canRepeat = source === 'query' || source === 'body';
  const isArray =
    args.type === 'files' ||
    (canRepeat && (reflected === Array || declared === Array || args.isArray === true));
  const parses = args.type !== 'param' && !isReadAsText(declared);
  return {
    index: args.index,
    in: source,
    name: args.name || undefined,
    required: args.required ?? settings.routing.defaults?.paramOptions?.required ?? false,
    type: declared === Array ? undefined : declared,
    isTypeGiven: args.explicitType !== undefined,
    isArray,
    parsed: parses ? whyParsed(args, declared) : undefined,
    // Koa has one body parser for all routes.
    mediaTypes:
      args.extraOptions && settings.driver === 'express'
        ? mediaTypesOf(args.extraOptions as object)
        : undefined,
    // The server neither transforms nor validates the elements of an array.
    usage: parses && !isArray && settings.transformRequest ? usageOf(args, settings) : UNTOUCHED,
  };
}

function usageOf(args: ParamArgs, { routing, usages }: ParamSettings): Usage {
  return args.validate === undefined && !args.classTransform ? usages.request : requestUsage(routing, args);
}

function isReadAsText(type: unknown): boolean {
  return READ_AS_TEXT.test(String(typeof type === 'function' ? type.name : type));
}

function mediaTypesOf({ type }: { type?: unknown }): string[] | undefined {
  const types = [type]
    .flat()
    .filter((each): each is string => typeof each === 'string' && each.includes('/'));
  return types.length > 0 ? types : undefined;
}

function whyParsed({ parse }: ParamArgs, type: unknown): RouteParam['parsed'] {
  if (parse) return 'asked';
  return typeof type === 'function' ? 'by-type' : undefined;
}
