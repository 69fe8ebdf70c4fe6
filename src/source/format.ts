// What `apidocket types` writes: facts about the source, with none of the app's settings applied.
// A change that an older release would misread needs a new FORMAT_VERSION, and a migration in `readEntries`.

import type { AppEntry, Effects, ErrorBranch, STATUS_FIELDS } from './error-format';
import type { MiddlewareEffects } from './middleware-effects';
import type {
  ClassEntry,
  DocComment,
  ExtraFields,
  Identity,
  Literal,
  SourceType,
  TypeEntry,
} from './type-format';

export * from './error-format';
export * from './type-format';

/** The version of the file that this release writes. */
export const FORMAT_VERSION = 3;

/** The export of the file that `apidocket types` writes. */
export interface SourceTypes {
  readonly version: number;
  readonly entries: readonly string[];
}

/** A controller. Its lists of members are empty in the file, and filled from its handlers' entries on load. */
export interface ControllerEntry extends Identity {
  entry: 'controller';
  /** The ids of the middleware and interceptors on the class. */
  uses?: string[];
  doc?: DocComment;
}

/** An argument of a handler. Only one that is bound to a part of the request has a type. */
export interface Argument<Part = SourceType> {
  type?: Part;
  text?: string;
  default?: Literal;
  rules?: DocComment['rules'];
  /** The schema in `z.infer<typeof S>`, as it is written. */
  inferredFrom?: string;
}

/** A status; `default` when the code does not tell which. */
export type Status = number | 'default';

/** A status that `@throws` names. In format 1, also one that the handler throws. */
export interface Thrown {
  status: Status;
  text?: string;
}

/** An error that code can raise. What the client then gets depends on who handles it. */
export interface Failure<Class = SourceType> extends Partial<Record<(typeof STATUS_FIELDS)[number], Status>> {
  /** The names that `instanceof` finds, but `Error`. */
  classes: string[];
  /** Whether it is an `HttpError` of `routing-controllers`. */
  isHttpError?: boolean;
  /** Whether its `toJSON` can be called. */
  hasJson?: boolean;
  /** Whether it is handed to `next`, and not thrown. */
  isPassed?: boolean;
  /** The instances of its class, where that is the app's. */
  type?: Class;
  /** Its first literal messages. */
  texts: string[];
}

/** An answer that code sends on the response or on Koa's context. */
export interface Reply<Part = SourceType> {
  /**
   * A `value` is sent as JSON, text or bytes by its type; a `result` is returned to the framework, with only the
   * status or media type set; `words` are those of the status.
   */
  way: 'json' | 'value' | 'result' | 'words' | 'page' | 'file' | 'redirect' | 'nothing';
  /** Empty where none is set. */
  statuses: Status[];
  /** In an error handler, the properties of the error that give the status. */
  statusFrom?: string[];
  body?: Part;
  /** As it was written, which may be an extension or a file name. */
  contentType?: string;
  /** Set where it answers an error: the classes that the error was tested for, if any. */
  when?: string[];
  /** Whether it is sent only where `@OnUndefined` keeps Koa from answering 404. */
  isForEmptyResult?: boolean;
}

/** What a function can answer, itself or through what it calls. */
export interface Answers<Part = SourceType, Class = SourceType> {
  errors?: Failure<Class>[];
  replies?: Reply<Part>[];
}

/** A middleware, an error handler or an interceptor. */
export interface MiddlewareEntry<Part = SourceType, Class = SourceType>
  extends Answers<Part, Class>, Effects<Part, Class>, MiddlewareEffects<Part> {
  entry: 'middleware';
  /** Its name and file. A closure or an unnamed function adds a hash of its own content. */
  id: string;
  /** That of the class or function at run time, which may be empty. */
  name: string;
  /** How one with no name is written where it is used. */
  label?: string;
  /** `global` is a class with `@Middleware`, and an error handler that is given to `app.use` is `after`. */
  role: 'before' | 'after' | 'global' | 'interceptor';
  isClass?: boolean;
  /** What it does with an error: as an error handler on Express, and in a `catch` around `await next()` on Koa. */
  branches?: ErrorBranch<Part, Class>[];
  /** In format 2, which has no `resultBranches`: whether an interceptor returns something other than it is given. */
  changesResult?: boolean;
}

/** A handler, as one controller sees it. Its id is the controller's, a dot and its name. */
export interface HandlerEntry extends Answers, Effects {
  entry: 'handler';
  id: string;
  arguments: Argument[];
  /** Awaited, and without what the handler sends by itself. */
  returns: SourceType;
  /** Whether its body is not in the source, so that what it sends by itself is not known. */
  isBuilt?: boolean;
  /** Whether none of its decorators is known to make it a route. */
  mayBeNoRoute?: boolean;
  /** The types of the returned expressions, where a literal stands in for a class. */
  built?: SourceType;
  /** Fields of classes that the result holds in plain objects. */
  copies?: { class: string; keys: string[] }[];
  /** Fields that the result sends although its declared type lacks them. */
  extraFields?: ExtraFields[];
  throws?: Thrown[];
  /** The ids of the middleware and interceptors on the method. */
  uses?: string[];
  doc?: DocComment;
  returnsText?: string;
}

/** One line of the file. */
export type Entry = TypeEntry | ClassEntry | ControllerEntry | HandlerEntry | MiddlewareEntry | AppEntry;
