import { STATUS_CODES } from 'node:http';
import type { StatusRange } from '../../../decorators/responses';
import type { Header, Operation, Reference, Response } from '../../../model/swagger';
import type { EmptyResult, Route } from '../../../scanner/route';
import type { SourceStatus } from '../../../source/format';
import { byKey, setOwn } from '../../../support/json';
import type { OperationContext } from '../../core/plugins';

/** A status code, a range or `default`. */
export type Status = SourceStatus | StatusRange;

/** An operation's responses while it is built, when a range is still a key like any other. */
export function responsesOf({ responses }: Operation): Partial<Record<Status, Response | Reference>> {
  return responses;
}

const RANGES = new Set<unknown>(['1XX', '2XX', '3XX', '4XX', '5XX']);

/** Whether a status is a range. */
export function isRange(status: Status | string): status is StatusRange {
  return RANGES.has(status);
}

/** The status of a handler's result. */
export function successStatus({ response, driver }: Route): number {
  if (response.redirects) return driver === 'koa' ? (response.status ?? 302) : 302;
  return response.status ?? 200;
}

/** Whether a result of the handler, and no error, gets this status. */
export function isStatusOfResult(route: Route, status: Status): boolean {
  const { onUndefined, onNull } = route.response;
  const isSet = (empty: EmptyResult | undefined): boolean => empty?.status === status && !empty.throws;
  return status === successStatus(route) || isSet(onUndefined) || isSet(onNull);
}

/** A status that was written as a number or as text. */
export function toStatus(written: number | string): Status {
  return written === 'default' || isRange(written) ? written : Number(written);
}

/** Whether a status is in the 200s. */
export function isSuccess(status: Status | string): boolean {
  return String(status).startsWith('2');
}

/** Whether a status is a 4xx or 5xx. `default` counts as one. */
export function isErrorStatus(status: Status | string): boolean {
  return /^[45d]/.test(String(status));
}

/** Whether the server sends a body with this status. */
export function canHaveBody({ method }: Route, status: Status): boolean {
  return method !== 'head' && status !== 204 && status !== 205 && status !== 304;
}

/** Warns of a declared body that is never sent. HEAD is exempt, as it often shares its declarations with GET. */
export function warnOfUnsentBody({ route, warn }: OperationContext, status: Status): void {
  if (route.method === 'head') return;
  warn(`The server sends no body with status ${status}, so the declared one is left out.`, 'unused-option');
}

/** An operation's response for a status, added if there is none. */
export function responseAt(operation: Operation, status: Status): Response {
  return (responsesOf(operation)[status] ??= { description: standardDescription(status) }) as Response;
}

/** The default description of a status, such as "Not Found". */
export function standardDescription(status: Status): string {
  if (status === 'default') return 'Any other response';
  if (isRange(status)) return `Any other ${status} response`;
  return STATUS_CODES[status] ?? `Status ${status}`;
}

/** Adds a header unless the response has one of that name, in any letter case. */
export function addHeader(response: Response, name: string, header: Header): void {
  const headers = (response.headers ??= {});
  if (!Object.keys(headers).some((other) => other.toLowerCase() === name.toLowerCase()))
    setOwn(headers, name, header);
}

/** Adds the headers that a route's decorators set on every response. */
export function addFixedHeaders(response: Response, route: Route): void {
  if (route.response.headers.length === 0) return;
  for (const [name, value] of new Map(route.response.headers.toSorted(byKey))) {
    addHeader(response, name, { type: 'string', enum: [value] });
  }
}
