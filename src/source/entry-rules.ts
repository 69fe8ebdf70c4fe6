// What an entry must look like for the build to trust it. The file belongs to the app, and people and merges do edit it.
import { isObject } from '../support/json';
import { among, having, is, listOf, required, rule, taggedBy, type Rule } from '../support/option-rules';
import type { Entry } from './format';
import { MIDDLEWARE_EFFECTS } from './middleware-effects';
import { CLASS_ENTRY, DOC, EXTRA_FIELDS, IDENTITY, TAGS, TEXTS, TYPE, TYPE_ENTRY } from './type-rules';

const STATUS = rule('a status', (value) => /^([1-5]\d\d|default)$/.test(String(value)));
const STATUSES = required(listOf('statuses', STATUS));

const EXPRESSION: Rule = rule('an expression', (value) => EXPRESSION_KINDS.test(value));
const OPERAND = required(EXPRESSION);
const UNARY = having('an operation', { of: OPERAND });
const PARTS = having('a list', { parts: required(listOf('expressions', EXPRESSION)) });
const TEXT_TEST = having('a test', { of: OPERAND, text: required(is.text) });
const FIELD_EXPRESSIONS = rule(
  'an object of expressions',
  (value) => isObject(value) && Object.values(value).every((each) => EXPRESSION.test(each)),
);
const KEY = rule('a key', (value) => is.text.test(value) || EXPRESSION.test(value));
const EXPRESSION_KINDS = taggedBy('kind', {
  unknown: is.object,
  constant: is.object,
  error: is.object,
  property: having('a property', { of: OPERAND, key: required(KEY) }),
  instanceOf: having('a test', { class: required(is.text) }),
  has: having('a test', { key: required(is.text) }),
  partInstanceOf: having('a test', { of: OPERAND, class: required(is.text) }),
  startsWith: TEXT_TEST,
  endsWith: TEXT_TEST,
  includes: TEXT_TEST,
  matches: TEXT_TEST,
  not: UNARY,
  typeOf: UNARY,
  isArray: UNARY,
  number: UNARY,
  toJSON: UNARY,
  statusText: UNARY,
  binary: having('an operation', { operator: required(is.text), left: OPERAND, right: OPERAND }),
  conditional: having('a choice', { test: OPERAND, whenTrue: OPERAND, whenFalse: OPERAND }),
  array: PARTS,
  text: PARTS,
  oneOf: PARTS,
  object: having('an object', {
    members: required(listOf('members', having('a member', { key: is.text, value: OPERAND }))),
  }),
});

const ERRORS = listOf(
  'errors',
  having('an error', {
    classes: required(TEXTS),
    className: is.text,
    fields: required(is.object),
    computedFields: TEXTS,
    derivedFields: FIELD_EXPRESSIONS,
    nonEnumerable: TEXTS,
    json: EXPRESSION,
    type: TYPE,
    description: is.text,
  }),
);

const CONTENT = { kind: required(is.text), body: TYPE, value: EXPRESSION, contentType: is.text };

const EFFECTS = {
  raises: ERRORS,
  responses: listOf('responses', having('a response', { ...CONTENT, statuses: STATUSES })),
};

const BRANCH = having('a branch', {
  when: EXPRESSION,
  response: having('a response', { ...CONTENT, status: EXPRESSION }),
  testedClass: is.text,
  raises: ERRORS,
});

/** What format 2 had in place of `EFFECTS`. */
const OLD_EFFECTS = {
  errors: listOf(
    'errors',
    having('an error', {
      classes: required(TEXTS),
      texts: required(TEXTS),
      type: TYPE,
      httpCode: STATUS,
      status: STATUS,
      statusCode: STATUS,
    }),
  ),
  replies: listOf(
    'responses',
    having('a response', {
      way: required(is.text),
      statuses: STATUSES,
      statusFrom: TEXTS,
      body: TYPE,
      contentType: is.text,
      when: TEXTS,
    }),
  ),
};

const MOUNTS = listOf('mounts', having('a mount', { id: required(is.text), path: is.text }));

const ENTRY = taggedBy('entry', {
  type: TYPE_ENTRY,
  class: CLASS_ENTRY,
  controller: having('a controller', { ...IDENTITY, uses: TEXTS, doc: DOC }),
  middleware: having('a middleware', {
    id: required(is.text),
    name: required(is.text),
    role: required(is.text),
    branches: listOf('branches', BRANCH),
    limits: listOf('limits', among('body', 'fileSize', 'files')),
    ...MIDDLEWARE_EFFECTS,
    ...EFFECTS,
    ...OLD_EFFECTS,
  }),
  handler: having('a handler', {
    id: required(is.text),
    arguments: required(
      listOf('arguments', having('an argument', { type: TYPE, text: is.text, rules: TAGS })),
    ),
    returns: required(TYPE),
    built: TYPE,
    extraFields: EXTRA_FIELDS,
    copies: listOf('copies', having('copied fields', { class: required(is.text), keys: required(TEXTS) })),
    throws: listOf('statuses', having('a status', { status: required(STATUS), text: is.text })),
    uses: TEXTS,
    doc: DOC,
    returnsText: is.text,
    ...EFFECTS,
    ...OLD_EFFECTS,
  }),
  app: having('an app', {
    id: required(is.text),
    controllers: TEXTS,
    authorizationChecker: having('a checker', EFFECTS),
    currentUserChecker: having('a checker', EFFECTS),
    middleware: MOUNTS,
    errorHandlers: MOUNTS,
  }),
});

/** Whether a parsed line is an entry of any format so far. */
export function isEntry(value: unknown): value is Entry {
  return ENTRY.test(value);
}
