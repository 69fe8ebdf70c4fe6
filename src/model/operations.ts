import { isExtension, isObject } from '../support/json';
import { follow } from './references';
import type {
  HttpMethod,
  Operation,
  Parameter,
  PathItem,
  Reference,
  Response,
  Responses,
  SwaggerDocument,
} from './swagger';

/** The verbs that Swagger 2.0 can describe. */
export const HTTP_METHODS: readonly HttpMethod[] = [
  'get',
  'put',
  'post',
  'delete',
  'options',
  'head',
  'patch',
];

/** Where an operation stands in its document. */
export interface OperationPlace {
  path: string;
  method: HttpMethod;
  pathItem: PathItem;
}

/** Every operation of a document, in order. */
export function listOperations(
  document: Pick<SwaggerDocument, 'paths'>,
): (OperationPlace & { operation: Operation })[] {
  const operations: (OperationPlace & { operation: Operation })[] = [];
  for (const path of Object.keys(isObject(document.paths) ? document.paths : {})) {
    const pathItem = document.paths[path as `/${string}`] as PathItem;
    if (isExtension(path) || !isObject(pathItem as unknown)) continue;
    for (const method of HTTP_METHODS) {
      const operation = pathItem[method];
      if (isObject(operation)) operations.push({ path, method, pathItem, operation });
    }
  }
  return operations;
}

/** An empty `responses`. V8 would give an object with the key 200 room for all keys below it; this one stays small. */
export function createResponses(): Responses {
  const responses: Responses = { 1073741824: { description: '' } };
  delete responses[1073741824];
  return responses;
}

/** An operation's responses by status, without the extensions beside them. */
export function listResponses<T extends Response | Reference = Response | Reference>(
  responses: Responses,
): [string, T][] {
  return Object.entries(responses).filter(([status]) => !isExtension(status)) as [string, T][];
}

/** What makes two parameters the same one. Header names ignore letter case. */
export function parameterKey(parameter: { name: string; in: string }): string {
  const name = String(parameter.name);
  return `${parameter.in} ${parameter.in === 'header' ? name.toLowerCase() : name}`;
}

/** Whether a parameter is the request body or a field of it. */
export function isInBody(parameter: { in: string }): boolean {
  return parameter.in === 'body' || parameter.in === 'formData';
}

/** The parameters that apply to an operation: its path's, overridden by its own. */
export function effectiveParameters(
  document: SwaggerDocument,
  pathItem: PathItem,
  operation: Operation,
): Parameter[] {
  const byKey = new Map<string, Parameter>();
  for (const list of [pathItem.parameters, operation.parameters]) {
    for (const entry of Array.isArray(list) ? list : []) {
      const parameter = follow<Parameter>(document, entry);
      if (parameter) byKey.set(parameterKey(parameter), parameter);
    }
  }
  return [...byKey.values()];
}

/** The parameter names in a path template. */
export function templateNames(path: string): string[] {
  return [...path.matchAll(/\{([^{}]*)\}/g)].map((match) => match[1] as string);
}

/** A path template without its names. Two templates of one shape are one path. */
export function templateShape(path: string): string {
  return path.replace(/\{[^{}]*\}/g, '{}');
}
