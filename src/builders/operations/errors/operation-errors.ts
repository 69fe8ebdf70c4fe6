// The entries of `context.errors`.
import type { Schema } from '../../../model/swagger';
import { bareName } from '../../../source/expressions';
import { STATUS_FIELDS, type SourceStatus } from '../../../source/format';
import type { SourceResponse } from '../../../source/metadata';
import { sourceResponseContent } from '../../../source/read-metadata';
import { copyJson, mapValues, pickFields, setOwn } from '../../../support/json';
import type { Build } from '../../core/build';
import type { ErrorOrigin, OperationError, ResponseBody } from '../../core/operation-error';
import type { OperationContext } from '../../core/plugins';
import { modelNameFor } from '../responses/declarations';
import type { RouteResponseEntry } from '../responses/route-code';
import { bodyOfResponse } from '../responses/sent-bodies';
import { errorBodyValue, sentValue } from './body-values';
import { codeIn, guessBody, textIn } from './body-keys';
import { bodiesOfError } from './error-bodies';
import { fitExample } from './fit-example';
import { valueOf, type RoutedError } from './route';
import { isObjectValue, type Evaluated } from './values';

/** An error that is thrown, or passed to `next`. Its body is worked out only when it is asked for. */
export class ThrownError implements OperationError {
  readonly status: SourceStatus;
  readonly origin: ErrorOrigin;
  readonly className: string | undefined;
  readonly message: string | undefined;
  readonly fields: Record<string, unknown>;
  readonly #routed: RoutedError;
  readonly #context: OperationContext;
  readonly #build: Build;

  constructor(routed: RoutedError, context: OperationContext, build: Build) {
    const { error, origin, isPlaceholder } = routed.collected;
    const { message } = error.fields;
    const className = isPlaceholder ? undefined : (error.className ?? error.classes[0]);
    this.status = routed.status;
    this.origin = origin;
    this.className = className && bareName(className);
    this.message = typeof message === 'string' && message !== '' ? message : undefined;
    this.fields = {};
    for (const key in isPlaceholder ? {} : error.fields)
      if (key !== 'message') setOwn(this.fields, key, error.fields[key]);
    this.#routed = routed;
    this.#context = context;
    this.#build = build;
  }

  get code(): string | undefined {
    return codeIn(this.#body(), this.status) ?? codeIn(this.#routed.collected.error.fields, this.status);
  }

  get summary(): string | undefined {
    const { error, summary } = this.#routed.collected;
    const sent = textIn(this.#body(), 'message');
    // For one of the framework's errors, a message that the app's error handler gives it says more than the summary.
    if (summary !== undefined) return sent !== undefined && sent !== this.message ? sent : summary;
    return error.description ?? this.message ?? sent;
  }

  bodies(): ResponseBody[] | undefined {
    return bodiesOfError(this.#routed, this.#context, this.#build);
  }

  exampleFor(schema: Schema): unknown {
    const { contentOf } = this.#context;
    const { collected, sentBy } = this.#routed;
    if (!this.#hasExample()) return undefined;
    const body =
      sentBy === 'unknown' ? guessBody(valueOf(collected), this.status, schema, contentOf) : this.#body();
    return fitExample(body, schema, contentOf);
  }

  #body(): Evaluated {
    return this.#hasExample() ? errorBodyValue(this.#routed, this.#context.route) : undefined;
  }

  /** An error of which only the status and message are known would give a misleading example. */
  #hasExample(): boolean {
    const { collected, isDoubtful } = this.#routed;
    const { error, isPlaceholder, origin } = collected;
    if (isDoubtful === true || isPlaceholder) return false;
    const isTelling = (key: string): boolean => !STATUS_FIELDS.some((field) => field === key);
    return !error.isOpen || origin === 'throws-tag' || Object.keys(this.fields).some(isTelling);
  }
}

/** An error response that a handler, a middleware or a checker sends by itself. Its fields are those of its body. */
export class SentError implements OperationError {
  readonly origin: ErrorOrigin;
  readonly message: string | undefined;
  readonly fields: Record<string, unknown>;
  readonly #content: Omit<SourceResponse, 'status'>;
  readonly #body: Evaluated;
  readonly #context: OperationContext;

  constructor(
    readonly status: SourceStatus,
    { response, origin, sender }: RouteResponseEntry,
    context: OperationContext,
  ) {
    const body = sentValue(response, status);
    const examples = isObjectValue(body) ? mapValues(body, literalOf) : {};
    this.origin = origin;
    this.message = textIn(body, 'message');
    this.fields = pickFields(examples, (key) => key !== 'message' && examples[key] !== undefined);
    this.#content = { ...sourceResponseContent(response), sender };
    this.#body = body;
    this.#context = context;
  }

  get code(): string | undefined {
    return codeIn(this.#body, this.status);
  }

  get summary(): string | undefined {
    return this.message;
  }

  bodies(): ResponseBody[] {
    const name = modelNameFor(this.status, this.#context.route);
    const body = bodyOfResponse(this.#content, name, this.#context);
    return body ? [body] : [];
  }

  exampleFor(schema: Schema): unknown {
    return fitExample(this.#body, schema, this.#context.contentOf);
  }
}

/** A copy of a value that is literal throughout; undefined for any other. */
function literalOf(value: Evaluated): unknown {
  const isLiteral = (part: Evaluated): boolean => {
    if (Array.isArray(part) || isObjectValue(part)) return Object.values(part).every(isLiteral);
    return typeof part !== 'object' || part === null;
  };
  return isLiteral(value) ? copyJson(value) : undefined;
}
