import { isExtension, isObject } from '../support/json';
import { follow } from './references';
import type {
  BodyParameter,
  CookieParameter,
  HttpMethod,
  Operation,
  Parameter,
  PathItem,
  Reference,
  Response,
  Responses,
  SwaggerDocument,
} from './swagger';

/** The HTTP methods that Swagger 2.0 can describe. */
export const HTTP_METHODS: readonly HttpMethod[] = [
  'get',
  'put',
  'post',
  'delete',
  'options',
  'head',
  'patch',
];

/** Where an operation is in its document. */
export interface OperationPlace {
  path: string;
  method: HttpMethod;
  pathItem: PathItem;
}

/** Every operation of a document, in order. */
export function listOperations(
  document: Pick<SwaggerDocument, 'paths'>,
): (OperationPlace & { operation: Operation })[] {
  const paths: [string, PathItem][] = isObject(document.paths)
    ? Object.entries(document.paths as object)
    : [];
  return paths.flatMap(([path, pathItem]) =>
    HTTP_METHODS.flatMap((method) => {
      const operation = isExtension(path) ? undefined : pathItem?.[method];
      return isObject(operation) ? { path, method, pathItem, operation } : [];
    }),
  );
}

/** Whether a key of `paths` is a path. */
export function isPath(key: string): key is `/${string}` {
  return key.startsWith('/');
}

/** Whether a name is one of `HTTP_METHODS`. */
export function isHttpMethod(name: string): name is HttpMethod {
  return HTTP_METHODS.some((method) => method === name);
}

/** The parameters of an operation that are written out, not referred to. */
export function inlineParameters({ parameters = [] }: Operation): Parameter[] {
  return parameters.filter((entry): entry is Parameter => !('$ref' in entry));
}

/** An operation's response for a status, if it is written out. */
export function inlineResponse({ responses }: Operation, status: number | string): Response | undefined {
  const response = responses[status as 'default'];
  return response && '$ref' in response ? undefined : response;
}

/** An operation's responses by status, without the extensions beside them. */
export function listResponses<T extends Response | Reference = Response | Reference>(
  responses: Responses,
): [string, T][] {
  const statuses = Object.keys(responses).filter((status) => !isExtension(status));
  return statuses.map((status) => [status, responses[status as 'default'] as T]);
}

/** A key that is equal for the same parameter. Header names ignore letter case. */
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
  return [...path.matchAll(/\{([^{}]*)\}/g)].map(([, name = '']) => name);
}

/** A path template without its names. Two templates of one shape are one path. */
export function templateShape(path: string): string {
  return path.replace(/\{[^{}]*\}/g, '{}');
}

/** An operation's cookie parameters, unless its `x-cookies` is another tool's. */
export function cookiesOf({ 'x-cookies': cookies }: Operation): CookieParameter[] | undefined {
  const isCookie = (entry: unknown): boolean =>
    isObject(entry) && entry.in === 'cookie' && typeof entry.name === 'string';
  return Array.isArray(cookies) && cookies.every(isCookie) ? cookies : undefined;
}

/** An operation's body, unless that is a reference. */
export function bodyParameterOf({ parameters }: Operation): BodyParameter | undefined {
  return parameters?.find((entry): entry is BodyParameter => 'in' in entry && entry.in === 'body');
}
