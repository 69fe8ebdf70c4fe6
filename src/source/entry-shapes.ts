// What an entry must be for the build to trust it. The file is the app's, and people and merges do edit it.
import { getOwn, isObject } from '../support/json';
import type { Entry } from './format';

type Test = (value: unknown) => boolean;

const text: Test = (value) => typeof value === 'string';
const count: Test = (value) => Number.isInteger(value);
const scalar: Test = (value) => text(value) || typeof value === 'number' || typeof value === 'boolean';
const status: Test = (value) => /^([1-5]\d\d|default)$/.test(String(value));
const maybe =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every((each) => test(each));
const texts = listOf(text);

function shaped(fields: Record<string, Test>): Test {
  const tests = Object.entries(fields);
  return (value) => isObject(value) && tests.every(([key, test]) => test(value[key]));
}

function byKey(key: string, tests: Record<string, Test>): Test {
  return (value) => isObject(value) && getOwn(tests, String(value[key]))?.(value) === true;
}

const type: Test = (value) => text(value) || compound(value);
const rules = maybe((value) => isObject(value) && Object.values(value).every(text));
const doc = maybe(shaped({ text: maybe(text), example: maybe(text), default: maybe(text), rules }));
const list = shaped({ of: type });
const compound = byKey('kind', {
  ref: shaped({ id: text }),
  literal: shaped({ value: scalar }),
  pattern: shaped({ pattern: text }),
  enum: shaped({ members: listOf((member) => listOf(scalar)(member) && (member as unknown[]).length > 1) }),
  array: list,
  set: list,
  map: list,
  tuple: shaped({ of: listOf(type), least: count, most: maybe(count), fixed: maybe(count) }),
  union: shaped({ of: listOf(type) }),
  object: shaped({
    members: listOf(shaped({ key: text, type, transformed: maybe(type), doc })),
    values: maybe(type),
    json: maybe(type),
  }),
});

const identity = { id: text, name: text, decorated: texts, recorded: texts };
const answers = {
  errors: maybe(
    listOf(
      shaped({
        classes: texts,
        texts,
        type: maybe(type),
        httpCode: maybe(status),
        status: maybe(status),
        statusCode: maybe(status),
      }),
    ),
  ),
  replies: maybe(
    listOf(
      shaped({
        way: text,
        statuses: listOf(status),
        statusFrom: maybe(texts),
        body: maybe(type),
        contentType: maybe(text),
        when: maybe(texts),
      }),
    ),
  ),
};

const entry = byKey('entry', {
  type: shaped({ id: text, name: text, type, doc }),
  class: shaped(identity),
  controller: shaped({ ...identity, uses: maybe(texts), doc }),
  middleware: shaped({ id: text, name: text, role: text, ...answers }),
  handler: shaped({
    id: text,
    arguments: listOf(shaped({ type: maybe(type), text: maybe(text), rules })),
    returns: type,
    built: maybe(type),
    copies: maybe(listOf(shaped({ class: text, keys: texts }))),
    throws: maybe(listOf(shaped({ status, text: maybe(text) }))),
    uses: maybe(texts),
    doc,
    returnsText: maybe(text),
    ...answers,
  }),
});

/** Whether a parsed line is an entry of any format so far. */
export function isEntry(value: unknown): value is Entry {
  return entry(value);
}
