// How the types file describes errors, responses and error handlers. `format.ts` has the entries that hold them.
// `Part` stands for a type and `Class` for a class, which the reader holds in the compiler's form until it writes them.

import type { Literal, SourceType } from './type-format';

/** A status code, or `default` when the code does not show which. */
export type SourceStatus = number | 'default';

/** A JSON value that the source spells out in full. */
export type Constant = Literal | null | Constant[] | { [key: string]: Constant };

/**
 * Names a class for `instanceof`. The app's classes and JavaScript's have their bare name, and a library's have
 * their package first: `routing-controllers:HttpError`, `http-errors:NotFound`, `zod:ZodError`.
 * Where the app has several classes of one name, each adds its file: `NotFound#src/books/errors.ts`.
 */
export type ClassName = string;

/** The properties in which errors carry a status. */
export const STATUS_FIELDS = ['httpCode', 'status', 'statusCode'] as const;

/** An error that code can raise. Errors that differ in their class or in a literal field are separate. */
export interface RaisedError<Class = SourceType> {
  /**
   * The classes that `instanceof` finds, nearest first, ending in `Error`. It is empty for a thrown plain object.
   * The first is also `error.constructor`.
   */
  classes: ClassName[];
  /** The class after `new`, where it is not the first of `classes`: `HttpError` resets the prototype of a subclass. */
  className?: string;
  /** The properties that have a literal value, `message` and the status among them. `name` is here only if code sets it. */
  fields: Record<string, Constant>;
  /** The properties whose value is computed. A property that is in neither list is undefined. */
  computedFields?: string[];
  /** Where an error handler raises it in place of another error: how its computed fields follow from that error. */
  derivedFields?: Record<string, Expression>;
  /** Those of both lists that `{ ...error }` does not copy, such as a getter or the `message` given to `Error`. */
  nonEnumerable?: string[];
  /** Whether it may have properties that neither list names, as a library's error or a spread can. */
  isOpen?: boolean;
  /** What its `toJSON` returns, if that can be called. */
  json?: Expression;
  /** The type of its instances, where the class is the app's and the error has a status. */
  type?: Class;
  /** Left out for the entry's own code, which includes what it calls and the decorators that wrap it. */
  origin?: 'parameter-decorator' | 'file-filter' | 'throws-tag';
  /** How it leaves a middleware: passed to `next`, or as a rejected promise. Left out for a synchronous `throw`. */
  via?: 'next' | 'rejection';
  /** The text of its `@throws` tag. */
  description?: string;
}

/** An operator that JavaScript and an `Expression` share. */
export type Operator = '===' | '!==' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '&&' | '||' | '??';

/**
 * A value that code computes from an error: a condition, a status or a body. It means what it does in JavaScript,
 * with variables and helper functions written out. Any part may be `unknown`.
 */
export type Expression =
  | { kind: 'unknown' }
  /** With no `value`, it is `undefined`. */
  | { kind: 'constant'; value?: Constant }
  /** The error that is being handled, or `this` in a `toJSON`. */
  | { kind: 'error' }
  /** `of.key` or `of[key]`. It also reads `error.constructor.name`, and a table such as `STATUS[error.code]`. */
  | { kind: 'property'; of: Expression; key: string | Expression }
  /** `error instanceof class`. */
  | { kind: 'instanceOf'; class: ClassName }
  /** `of instanceof class`, for a part of the error such as `error.errors[0]`. */
  | { kind: 'partInstanceOf'; of: Expression; class: ClassName }
  /** `of.startsWith(text)` and its like. For `matches`, the text is a regular expression with its slashes and flags. */
  | { kind: 'startsWith' | 'endsWith' | 'includes' | 'matches'; of: Expression; text: string }
  /** `key in error`. */
  | { kind: 'has'; key: string }
  /** `!of`, `typeof of`, `Array.isArray(of)`, `Number(of)`, `of.toJSON()` and `STATUS_CODES[of]`. */
  | { kind: 'not' | 'typeOf' | 'isArray' | 'number' | 'toJSON' | 'statusText'; of: Expression }
  | { kind: 'binary'; operator: Operator; left: Expression; right: Expression }
  | { kind: 'conditional'; test: Expression; whenTrue: Expression; whenFalse: Expression }
  /** `text` is a template string, a concatenation or `String(x)`. `oneOf` is any one of its parts. */
  | { kind: 'array' | 'text' | 'oneOf'; parts: Expression[] }
  /** An object literal. A member with no `key` is a spread. */
  | { kind: 'object'; members: { key?: string; value: Expression }[] };

/** What a response holds. */
export interface ResponseContent<Part = SourceType> {
  /**
   * A `value` is sent as JSON, text or bytes by its type. A `result` is returned to the framework, with only the
   * status or media type set. `json` includes `send(JSON.stringify(body))` under a JSON media type.
   */
  kind: 'json' | 'value' | 'result' | 'statusText' | 'page' | 'file' | 'eventStream' | 'redirect' | 'empty';
  /** The type of the body. */
  body?: Part;
  /** The body itself, as far as the source shows it. Only that of an error response is needed, for its example. */
  value?: Expression;
  /** As it was written, which may be an extension or a file name. */
  contentType?: string;
}

/** A response that a handler or a middleware sends by itself, on Express's response or Koa's context. */
export interface SentResponse<Part = SourceType> extends ResponseContent<Part> {
  /** Empty where the code sets none. */
  statuses: SourceStatus[];
  /** Whether it is sent only where `@OnUndefined` keeps Koa from responding with 404. */
  isForEmptyResult?: boolean;
}

/**
 * One path through an error handler. Branches are tried in order, and the first whose condition holds takes the error.
 * One whose condition is unknown may take it, and the next is tried too. If none takes it, it goes to the next handler.
 */
export interface ErrorBranch<Part = SourceType, Class = SourceType> {
  /** Left out for a branch that takes every error that reaches it. */
  when?: Expression;
  /** With no `status`, it is sent with 200. */
  response?: ResponseContent<Part> & { status?: Expression };
  /** The bare name of the class that the innermost `instanceof` found, which names the model of an anonymous body. */
  testedClass?: string;
  /** What it throws or passes to `next` instead. A branch with neither this nor a response passes on the same error. */
  raises?: RaisedError<Class>[];
}

/** What a function can do other than return, itself or through what it calls. */
export interface Effects<Part = SourceType, Class = SourceType> {
  /** A plain `Error` with no field but its message is left out, as any code can throw one. */
  raises?: RaisedError<Class>[];
  responses?: SentResponse<Part>[];
  /** Whether some of its code could not be followed, so that it may do more. */
  isPartlyKnown?: boolean;
}

/**
 * What one place in the source sets up for a whole app: an object of routing options, the error handlers that one
 * function or file mounts with `app.use`, or both. Its id is its file, and the name of its variable or function.
 */
export interface AppEntry<Part = SourceType, Class = SourceType> {
  entry: 'app';
  id: string;
  /** The names of the controllers that it serves, where the source lists them. */
  controllers?: string[];
  authorizationChecker?: Effects<Part, Class>;
  currentUserChecker?: Effects<Part, Class>;
  /** The middleware that `app.use` mounts before the routes, in that order. */
  middleware?: { id: string; path?: string }[];
  /** Middleware entries, in the order in which an error reaches them. `path` is the one that `app.use` was given. */
  errorHandlers?: { id: string; path?: string }[];
  /** Whether it loads a library, such as `express-async-errors`, that makes Express 4 catch rejected promises. */
  catchesRejections?: boolean;
}
