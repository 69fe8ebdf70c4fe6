import { isJsonMediaType } from '../../../model/media-types';
import { inlineResponse, listResponses } from '../../../model/operations';
import { ownMediaTypesOf } from '../../../model/overlay';
import { isOpen } from '../../../model/schema-kinds';
import type { Response, Schema } from '../../../model/swagger';
import type { OperationContext } from '../../core/plugins';
import { addProduced, responseMediaTypes } from '../media-types';
import { declaresResponse } from '../responses/declarations';
import { addFixedHeaders, canHaveBody, isSuccess, responseAt, successStatus } from '../responses/statuses';
import { includesEnvelope, isStated, type BodySnapshot } from './described';
import type { EnvelopeSchemas } from './envelope-schemas';
import { withWrappedBody } from './replace-body';
import type { Result } from './result-tests';
import { sendersOf } from './senders';
import { schemaOfResults, wrapResults } from './wrap-results';
import { wrapsEmptyResult, type Wrapper } from './wrappers';

const EMPTY_RESULTS = ['undefined', 'null'] as const;

/** Puts the bodies of one operation into the envelopes of its interceptors and Koa middleware. */
export class OperationEnvelopes {
  /** The statuses whose bodies have been wrapped. */
  readonly wrapped = new Set<number>();
  private readonly interceptors: Wrapper[];
  private readonly middleware: Wrapper[];

  /** `inferred` has the bodies as the built-in readers left them. */
  constructor(
    private readonly context: OperationContext,
    private readonly wrappers: Wrapper[],
    private readonly inferred: BodySnapshot,
    private readonly schemas: EnvelopeSchemas,
  ) {
    this.interceptors = wrappers.filter(({ role }) => role === 'interceptor');
    this.middleware = wrappers.filter(({ role }) => role !== 'interceptor');
  }

  /** Wraps what the handler returns or, on Koa, sets as the body. */
  wrapSuccesses(): void {
    const { route, source } = this.context;
    const success = successStatus(route);
    const returned =
      source?.responses.filter(({ kind }) => kind === 'result').map(({ status }) => status) ?? [];
    const statuses = this.statuses().filter((status) => isSuccess(status) || returned.includes(status));
    const described = statuses.filter((status) => this.isDescribed(status));
    this.keepingProduces(() => {
      for (const status of new Set([success, ...statuses]))
        if (!described.includes(status)) this.intercept(status, status === success);
      for (const status of this.statuses().filter(isSuccess))
        if (!described.includes(status)) this.wrapBody(status, this.middleware, false);
    });
  }

  /** On Koa the default error handler sets `ctx.body` and returns, so middleware around it wraps errors too. */
  wrapErrors(): void {
    const { route, errors } = this.context;
    const around = this.middleware.filter(({ role }) => role === 'before');
    if (around.length === 0 || route.source.options.defaultErrorHandler === false) return;
    this.keepingProduces(() => {
      for (const status of this.statuses().filter((each) => each >= 400)) {
        const origins = errors.filter((error) => error.status === status).map(({ origin }) => origin);
        if (origins.length === 0 || !this.bodyOf(status)) continue;
        if (declaresResponse(this.context, status) && this.isDescribed(status)) continue;
        // Another middleware may run outside the one that wraps.
        this.wrapBody(status, around, origins.includes('middleware'));
      }
    });
  }

  private intercept(status: number, isSuccessStatus: boolean): void {
    const { context } = this;
    const { operation, route, source } = context;
    const senders = sendersOf(status, context);
    if (this.interceptors.length === 0 || senders === 'itself') return;
    const body = this.bodyOf(status);
    // Under an interceptor, a handler with no result has been given an open body.
    const hasValue = body && (source?.result !== undefined || !isOpen(body));
    const initial: Result[] = hasValue ? [body] : [];
    const { onUndefined, onNull } = route.response;
    if (isSuccessStatus && (source?.mayBeUndefined || onUndefined?.onMethod)) initial.push('undefined');
    if (isSuccessStatus && (source?.mayBeNull || onNull?.onMethod)) initial.push('null');

    const results = this.pass(initial, status, this.interceptors);
    if (!results || initial.length === 0) return;
    const schema = schemaOfResults(senders === 'both' && body ? [...results, body] : results);
    if (schema) this.setBody(status, schema, this.interceptors);
    if (!isSuccessStatus) return;
    // The statuses that no result leads to any more.
    const replaced = EMPTY_RESULTS.filter((empty) => wrapsEmptyResult(empty, this.interceptors, route));
    const unused = new Set([status, ...replaced.map((empty) => this.statusOf(empty))]);
    for (const result of results) unused.delete(typeof result === 'string' ? this.statusOf(result) : status);
    for (const each of unused)
      if (each !== undefined && !this.hasOtherSource(each)) delete operation.responses[each];
  }

  private wrapBody(status: number, wrappers: Wrapper[], mayStayBare: boolean): void {
    const { route, source } = this.context;
    if (wrappers.length === 0 || !canHaveBody(route, status)) return;
    // Koa sends the status text for an empty result only if no middleware has set a body by then.
    const isEmpty = status === route.response.onUndefined?.status && !this.wrapped.has(status);
    const body =
      isEmpty && (status !== successStatus(route) || !source?.result) ? undefined : this.bodyOf(status);
    const initial: Result[] = [...(body ? [body] : []), ...(isEmpty ? ['undefined' as const] : [])];
    const results = this.pass(initial, status, wrappers);
    const schema = results && schemaOfResults(mayStayBare ? [...results, ...initial] : results);
    if (schema) this.setBody(status, schema, wrappers);
  }

  /** Passes results through wrappers, and warns of those that are not understood. */
  private pass(initial: Result[], status: number, wrappers: Wrapper[]): Result[] | undefined {
    const { context } = this;
    const { results, unclear } = wrapResults(initial, status, wrappers, this.schemas, context);
    // What the app has stated may be right, as nothing is known to compare it with.
    if (!results && isStated(status, this.inferred, context)) return undefined;
    for (const wrapper of unclear)
      context.warn(warningFor(wrapper, results !== undefined), 'undescribed-interceptor');
    return results;
  }

  private setBody(status: number, schema: Schema, wrappers: Wrapper[]): void {
    const { context } = this;
    const { operation, route } = context;
    if (schema === this.bodyOf(status)) return;
    if (!(status in operation.responses)) addFixedHeaders(responseAt(operation, status), route);
    const response = inlineResponse(operation, status);
    if (!response || !canHaveBody(route, status) || !this.canBeJson(response)) return;
    const wrap = (own: Schema): Schema =>
      schemaOfResults(wrapResults([own], status, wrappers, this.schemas, context).results ?? []) ?? own;
    operation.responses[status] = withWrappedBody(response, schema, wrap);
    this.wrapped.add(status);
  }

  /** The status that an empty result gets. Undefined where it becomes an error. */
  private statusOf(empty: 'undefined' | 'null'): number | undefined {
    const { driver, response } = this.context.route;
    const setting = empty === 'null' ? response.onNull : response.onUndefined;
    if (setting) return setting.throws ? undefined : Number(setting.status);
    return empty === 'null' ? ((driver === 'koa' ? response.status : undefined) ?? 204) : undefined;
  }

  /** Whether a status is listed for another reason than the handler's result. */
  private hasOtherSource(status: number): boolean {
    const { source, errors } = this.context;
    const isSent = [...errors, ...(source?.responses ?? [])].some((each) => each.status === status);
    return isSent || !this.inferred.has(String(status)) || isStated(status, this.inferred, this.context);
  }

  private isDescribed(status: number): boolean {
    const body = this.bodyOf(status);
    if (!body || !isStated(status, this.inferred, this.context)) return false;
    return includesEnvelope(
      body,
      this.inferred.get(String(status)),
      this.wrappers,
      this.schemas,
      this.context,
    );
  }

  /** An envelope is sent as JSON, unless the route or the response states another media type. */
  private canBeJson(response: Response): boolean {
    const { contentType } = this.context.route.response;
    return (
      (ownMediaTypesOf(response) ?? (contentType ? [contentType] : undefined))?.some(isJsonMediaType) ?? true
    );
  }

  /** Runs an edit of the responses, and then updates `produces`: a wrapped string is JSON, not text. */
  private keepingProduces(edit: () => void): void {
    const { operation } = this.context;
    const sentTypes = (): string[] =>
      listResponses<Response>(operation.responses).flatMap(([, each]) =>
        responseMediaTypes(each, this.context),
      );
    const before = sentTypes();
    edit();
    const after = sentTypes();
    const kept = operation.produces?.filter((type) => after.includes(type) || !before.includes(type));
    if (kept?.length) operation.produces = kept;
    else delete operation.produces;
    addProduced(
      operation,
      after.filter((type) => !before.includes(type)),
    );
  }

  private statuses(): number[] {
    return Object.keys(this.context.operation.responses).map(Number).filter(Number.isInteger);
  }

  private bodyOf(status: number): Schema | undefined {
    return inlineResponse(this.context.operation, status)?.schema;
  }
}

function warningFor({ name, role }: Wrapper, isConditional: boolean): string {
  const kind = role === 'interceptor' ? 'interceptor' : 'middleware';
  const isInline = /^(async |function)?\s*\(/.test(name);
  const subject = isInline ? `An inline ${kind}` : `The ${kind} ${name}`;
  const problem = isConditional
    ? 'wraps the result under a condition that is not understood, so both the wrapped and the bare body are documented'
    : 'replaces the result with something that is not understood, so the document shows the result as the handler returns it';
  return `${subject} ${problem}. Describe the body with responseEnvelope({ model, point }), a plugin or @ApiResponse({ type }).`;
}
