import type { Schema } from '../../model/swagger';

/**
 * Where an error comes from. `input` is the framework refusing a missing, malformed, invalid or oversized value, and
 * `framework` is any other error of its own. `checker` is the `authorizationChecker` or the `currentUserChecker`.
 */
export type ErrorOrigin =
  | 'input'
  | 'framework'
  | 'handler'
  | 'middleware'
  | 'checker'
  | 'parameter-decorator'
  | 'file-filter'
  | 'throws-tag'
  | 'plugin';

/** One body that a response can have. */
export interface ResponseBody {
  schema: Schema;
  /** Its media types, where they differ from what the route sends such a value as. */
  types?: string[];
}

/** An error that an operation can raise, or an error response that its code sends by itself. */
export interface OperationError {
  /** The status that the client gets, after the error handlers. `default` if the source does not show which. */
  readonly status: number | 'default';
  readonly origin: ErrorOrigin;
  readonly className?: string;
  /** Its message, if that is literal. */
  readonly message?: string;
  /** Its other literal properties, such as `code`. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** Its machine-readable code, from its body or its fields. */
  readonly code?: string;
  /** A line that says what it means: the text of its `@throws` tag, its message, or the framework's reason. */
  readonly summary?: string;
  /** The bodies that it is sent with. The list is empty if it has none, and undefined if they are not known. */
  bodies(): ResponseBody[] | undefined;
  /** Its body as an example that is valid against a schema, if there is one. */
  exampleFor(schema: Schema): unknown;
}

/** An error that a plugin adds. It passes through the error handlers as an `HttpError` that the handler throws. */
export interface AddedError {
  status: number;
  className?: string;
  message?: string;
  /** Its other properties, such as `code`, as JSON. */
  fields?: Readonly<Record<string, unknown>>;
}
