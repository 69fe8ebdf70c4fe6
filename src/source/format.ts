// What `apidocket types` writes: metadata about the source, with none of the app's settings applied.
// A change that an older release would misread needs a new FORMAT_VERSION, and a step in `upgrade/`.

import type { AppEntry, Effects, ErrorBranch, SourceStatus } from './error-format';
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

/** A status that `@throws` names. In format 1, also one that the handler throws. */
export interface Thrown {
  status: SourceStatus;
  text?: string;
}

/** A middleware, an error handler or an interceptor. */
export interface MiddlewareEntry<Part = SourceType, Class = SourceType>
  extends Effects<Part, Class>, MiddlewareEffects<Part> {
  entry: 'middleware';
  /** Its name and file. A closure or an unnamed function adds a hash of its own content. */
  id: string;
  /** The name of the class or function at run time, which may be empty. */
  name: string;
  /** How one with no name is written where it is used. */
  label?: string;
  /** `global` is a class with `@Middleware`, and an error handler that is given to `app.use` is `after`. */
  role: 'before' | 'after' | 'global' | 'interceptor';
  isClass?: boolean;
  /** What it does with an error: as an error handler on Express, and in a `catch` around `await next()` on Koa. */
  branches?: ErrorBranch<Part, Class>[];
  /** For a body parser or multer, the limits that its options set. */
  limits?: Limit[];
  /** In format 2, which has no `resultBranches`: whether an interceptor returns something other than it is given. */
  changesResult?: boolean;
}

/** A limit on a request: the size of its body, the size of each file, or the number of files. */
export type Limit = 'body' | 'fileSize' | 'files';

/** A handler, as one controller sees it. Its id is the controller's, a dot and its name. */
export interface HandlerEntry extends Effects {
  entry: 'handler';
  id: string;
  arguments: Argument[];
  /** Awaited, and without what the handler sends by itself. */
  returns: SourceType;
  /** Whether its body is not in the source, so that what it sends by itself is not known. */
  isBuilt?: boolean;
  /** Whether none of its decorators is known to make it a route. */
  mayBeNoRoute?: boolean;
  /** The types of the returned expressions, where an object literal is returned in place of an instance. */
  built?: SourceType;
  /** Fields of classes that the result holds in plain objects. */
  copies?: { class: string; keys: string[] }[];
  /** Fields that the result sends although its declared type lacks them. */
  extraFields?: ExtraFields[];
  throws?: Thrown[];
  /** The classes that its decorators name. Only the layout reads this, to write their entries beside the handler's. */
  models?: SourceType[];
  /** The ids of the middleware and interceptors on the method. */
  uses?: string[];
  doc?: DocComment;
  returnsText?: string;
}

/** One line of the file. */
export type Entry = TypeEntry | ClassEntry | ControllerEntry | HandlerEntry | MiddlewareEntry | AppEntry;
