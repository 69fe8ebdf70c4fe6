// What the types file says a middleware or interceptor does to bodies. Its errors and responses are in `format.ts`.
import type { ValidationSettings } from '../scanner/usage';
import { among, having, is, listOf, required, rule, taggedBy, type Rule } from '../support/option-rules';
import type { SourceType } from './type-format';
import { TEXTS, TYPE } from './type-rules';

/** The kinds of value that a condition can test a handler's result for. `binary` is a buffer or a stream. */
export type ResultKind =
  'undefined' | 'null' | 'string' | 'number' | 'boolean' | 'array' | 'object' | 'binary';

/** A condition in an interceptor's code, as data. It is evaluated for each route when the document is built. */
export type ResultTest =
  | { test: 'unknown' | 'truthy' }
  | { test: 'kind'; among: ResultKind[] }
  | { test: 'instance'; className: string }
  | { test: 'property'; key: string }
  | { test: 'status'; min: number; max: number }
  | { test: 'path'; text: string; isPrefix: boolean }
  | { test: 'not'; of: ResultTest }
  | { test: 'all' | 'any'; of: ResultTest[] };

/** An object that holds a handler's result. `Part` is how types are represented. */
export interface Envelope<Part = SourceType> {
  type: Part;
  /** The property that holds the result, as a dotted path. An object that stands in for an empty result has none. */
  point?: string;
  /** What takes the place of a missing result, as in `result ?? null`. */
  fallback?: 'null' | 'other';
  /** Whether the result is passed through class-transformer first, as in `{ data: instanceToPlain(result) }`. */
  isTransformed?: boolean;
}

/** One path through an interceptor, or through Koa middleware that replaces `ctx.body`. */
export interface ResultBranch<Part = SourceType> {
  /** Left out if the path is always taken. */
  when?: ResultTest;
  sends: 'unchanged' | 'unknown' | Envelope<Part>;
}

/** A class that a middleware validates a part of the request against, with class-validator. */
export interface RequestValidation<Part = SourceType> {
  in: 'body' | 'query';
  type: Part;
  options: ValidationSettings;
}

/** The fields that a middleware's entry has for its effects on requests and results. */
export interface MiddlewareEffects<Part = SourceType> {
  /** What it sends in place of the handler's result. Left out if it never changes the result. */
  resultBranches?: ResultBranch<Part>[];
  validates?: RequestValidation<Part>[];
  /** For a JSON body parser, the media type that it parses. */
  parsesJson?: string;
  /** Whether it turns away callers who are not signed in, where its statuses would suggest otherwise. */
  isGuard?: boolean;
  /** For a library's middleware that may reject requests in ways that are not known, the package. */
  unreadPackage?: string;
}

const RESULT_TEST: Rule = rule('a condition', (value) => TESTS.test(value));
const TEST_LIST = having('conditions', { of: required(listOf('conditions', RESULT_TEST)) });
const TESTS = taggedBy('test', {
  unknown: is.object,
  truthy: is.object,
  kind: having('kinds', { among: required(TEXTS) }),
  instance: having('a class', { className: required(is.text) }),
  property: having('a key', { key: required(is.text) }),
  status: having('a range', { min: required(is.number), max: required(is.number) }),
  path: having('a path', { text: required(is.text) }),
  not: having('a condition', { of: required(RESULT_TEST) }),
  all: TEST_LIST,
  any: TEST_LIST,
});

const ENVELOPE = having('an envelope', { type: required(TYPE), point: is.name });
const SENT = rule('a result', (value) => ENVELOPE.test(value) || among('unchanged', 'unknown').test(value));
const VALIDATION = having('a validation', {
  in: required(is.text),
  type: required(TYPE),
  options: required(having('options', { groups: TEXTS })),
});

/** What those fields must look like in a file that may have been edited. */
export const MIDDLEWARE_EFFECTS = {
  resultBranches: listOf('branches', having('a branch', { when: RESULT_TEST, sends: required(SENT) })),
  validates: listOf('validations', VALIDATION),
  parsesJson: is.name,
  unreadPackage: is.name,
};
