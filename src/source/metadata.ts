import type { ApiType } from '../decorators/type-language';
import type { Class } from '../support/class';
import { copyJson } from '../support/json';
import type { DocComment } from './format';
import type { RequestSource } from './request-metadata';

/** What the source says of a result, an argument or a property. */
export interface SourceValue {
  /** For `schemaFor`, which applies the app's settings to it. */
  readonly type: ApiType;
  /** The class of the value or of its elements. */
  readonly model: Class | undefined;
  /** What the value or its elements are. `library` is one such as `URL`, whose fields are not meant to be seen. `open` is `any`, or could not be read. */
  readonly holds: 'text' | 'scalar' | 'object' | 'library' | 'open';
  readonly isList: boolean;
  /** Whether it may be undefined. */
  readonly optional: boolean;
  readonly notes: SourceNotes;
}

/** What a doc comment says. An example or default that is not JSON is kept as text. */
export interface SourceNotes {
  readonly description?: string;
  readonly deprecated?: boolean;
  readonly example?: unknown;
  readonly default?: unknown;
  /** The text of tags such as `@minimum`, by their names. */
  readonly rules?: Readonly<Partial<Record<string, string>>>;
}

/** What the source says of a property of a class. */
export interface SourceProperty extends SourceValue {
  /** A `function` is the instance's own; a `getter` or `method` is on its prototype. */
  readonly form: 'field' | 'getter' | 'method' | 'function';
  /** Whether it is `private` or `protected`. */
  readonly hidden: boolean;
  readonly initialized: boolean;
  /** What the app's code can put in it although its type does not say so. It applies to responses only. */
  readonly nullish?: readonly ('null' | 'undefined')[];
  /** What its `@Transform` makes of it in a response. */
  readonly transformed?: SourceValue;
}

/** What the source says of a class. */
export interface ModelSource {
  /** By their keys in the class, in source order. */
  readonly properties: ReadonlyMap<string, SourceProperty>;
  /** Whether the class is abstract, so that a value of its type may have a subclass's properties. */
  readonly isAbstract?: boolean;
  readonly notes: SourceNotes;
}

/** A response that a handler, its middleware or a checker sends by itself, on Express's response or Koa's context. */
export interface SourceResponse {
  readonly status: number | 'default';
  /**
   * How it is sent. A `value` is JSON, text or bytes by its type. A `result` is returned to the framework, with only
   * the status or media type set.
   */
  readonly kind:
    'json' | 'value' | 'result' | 'statusText' | 'page' | 'file' | 'eventStream' | 'redirect' | 'empty';
  /** The type of its body, for `schemaFor`. */
  readonly type: ApiType | undefined;
  /** As the code sets it, which may be a file extension. */
  readonly contentType: string | undefined;
  /** The name of the middleware or checker that sends it. The handler has none here. */
  readonly sender?: string;
}

/** A middleware that runs before a handler. */
export interface SourceMiddleware {
  /** Its name, or how it is written where it is used. */
  readonly name: string;
  readonly isClass: boolean;
  /** The classes or functions of `route.middleware` that it may be: several, where they have no name. */
  readonly candidates: readonly { readonly name: string }[];
  /** The statuses that it sends, or gives its errors. */
  readonly statuses: readonly (number | 'default')[];
  /** Whether it turns away callers who are not signed in. By default, one that sends a 401 does. */
  readonly isGuard: boolean;
}

/** What the source says of a handler. */
export interface HandlerSource {
  /** Whether the file has no entry that fits the handler. Its result is then open, and the rest empty. */
  readonly isStale: boolean;
  /** Whether the handler's code was read. If only its types were, `responses` and `throws` may lack what it does. */
  readonly hasCode: boolean;
  /** The awaited result, less null and undefined. Undefined when that leaves nothing. */
  readonly result: SourceValue | undefined;
  /** The result by the returned expressions, where an object literal is returned in place of an instance. */
  readonly literalResult: SourceValue | undefined;
  readonly mayBeUndefined: boolean;
  readonly mayBeNull: boolean;
  /** By index; undefined for one that is bound to no part of the request. */
  readonly arguments: readonly (SourceValue | undefined)[];
  /** Fields of classes that the result holds in plain objects, where class-transformer's decorators do not apply. */
  readonly copies: readonly { readonly model: Class; readonly keys: readonly string[] }[];
  /** The error statuses that the source shows, of the handler, what it calls, and its middleware. */
  readonly throws: readonly { readonly status: number | 'default'; readonly description?: string }[];
  /** What the handler, its middleware and the checkers send by themselves. */
  readonly responses: readonly SourceResponse[];
  /** The middleware that can raise an error or respond. */
  readonly middleware: readonly SourceMiddleware[];
  /** What the middleware does with the request. */
  readonly request: RequestSource;
  readonly notes: SourceNotes;
  /** From `@returns`. */
  readonly resultDescription: string | undefined;
  readonly controllerNotes: SourceNotes;
}

/** A doc comment's notes. */
export function notesOf(doc: DocComment = {}): SourceNotes {
  return {
    description: doc.text,
    deprecated: doc.deprecated,
    example: writtenValue(doc.example),
    default: writtenValue(doc.default),
    rules: doc.rules,
  };
}

function writtenValue(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : copyJson(JSON.parse(text));
  } catch {
    return text?.replace(/^'([^']*)'$/, '$1');
  }
}
