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

/** The server goes by a type's name, and parses text as JSON for every type but these. */
const READ_AS_TEXT = /^(?:string|number|boolean|date|array)$/i;

/** What reading a parameter depends on. */
export interface ParamSetting {
  routing: RoutingOptions;
  driver: Driver;
  usages: AppUsages;
  reflectedTypes: readonly unknown[] | undefined;
  transformRequest: boolean;
}

/** The arguments of a handler in order, as the server fills them. */
export function readParams(records: readonly ParamArgs[], setting: ParamSetting): RouteParam[] {
  // Decorators run from the last argument to the first.
  const params = Array.from(records, (args) => readParam(args, setting)).reverse();
  return sortBy(params, ({ index }) => index);
}

function readParam(args: ParamArgs, setting: ParamSetting): RouteParam {
  const reflected = setting.reflectedTypes?.[args.index];
  const declared: unknown = args.explicitType ?? reflected;
  const source = SOURCES[args.type] ?? 'other';
  // Elsewhere the server wraps the one text that it gets, and splits nothing.
  const canRepeat = source === 'query' || source === 'body';
  const isArray =
    args.type === 'files' ||
    (canRepeat && (reflected === Array || declared === Array || args.isArray === true));
  const parses = args.type !== 'param' && !isReadAsText(declared);
  return {
    index: args.index,
    in: source,
    name: args.name || undefined,
    required: args.required ?? setting.routing.defaults?.paramOptions?.required ?? false,
    type: declared === Array ? undefined : declared,
    isTypeGiven: args.explicitType !== undefined,
    isArray,
    parsed: parses ? whyParsed(args, declared) : undefined,
    // Koa has one body parser for all routes.
    mediaTypes:
      args.extraOptions && setting.driver === 'express'
        ? mediaTypesOf(args.extraOptions as object)
        : undefined,
    // The elements of an array are never made instances, and so never validated.
    usage: parses && !isArray && setting.transformRequest ? usageOf(args, setting) : UNTOUCHED,
  };
}

function usageOf(args: ParamArgs, { routing, usages }: ParamSetting): Usage {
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
