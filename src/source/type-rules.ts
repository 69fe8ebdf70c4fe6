// What the types in the types file must look like. `entry-rules.ts` says why they are checked.
import { having, is, listOf, recordOf, required, rule, taggedBy, type Rule } from '../support/option-rules';

/** A list of strings. */
export const TEXTS = listOf('strings', is.text);

/** A `SourceType`: the name of a leaf type, or an object with a `kind`. */
export const TYPE: Rule = rule('a type', (value) => is.text.test(value) || COMPOUND_TYPE.test(value));

/** The rule tags of a doc comment, such as `@minimum`. */
export const TAGS = recordOf('tags', is.text);

/** A `DocComment`. */
export const DOC = having('a doc comment', {
  text: is.text,
  example: is.text,
  default: is.text,
  rules: TAGS,
});

/** The fields of an `Identity`. */
export const IDENTITY = {
  id: required(is.text),
  name: required(is.text),
  decorated: required(TEXTS),
  recorded: required(TEXTS),
};

/** A `TypeEntry`. */
export const TYPE_ENTRY = having('a type', {
  id: required(is.text),
  name: required(is.text),
  type: required(TYPE),
  doc: DOC,
  file: is.text,
});

/** A list of `ExtraFields`. */
export const EXTRA_FIELDS = listOf(
  'extra fields',
  having('extra fields', { class: is.text, keys: required(TEXTS) }),
);

/** A `ClassEntry`. */
export const CLASS_ENTRY = having('a class', IDENTITY);

const LITERAL = rule('a literal', (value) => ['string', 'number', 'boolean'].includes(typeof value));
const TYPES = listOf('types', TYPE);
const COLLECTION = having('a collection', { of: required(TYPE) });
const ENUM_MEMBER = rule(
  'a name and a value',
  (value) => Array.isArray(value) && value.length > 1 && value.every((each) => LITERAL.test(each)),
);
const MEMBER = having('a property', {
  key: required(is.text),
  type: required(TYPE),
  nullish: TEXTS,
  alsoSentAs: TYPE,
  transformed: TYPE,
  doc: DOC,
});

const COMPOUND_TYPE = taggedBy('kind', {
  ref: having('a reference', { id: required(is.text) }),
  literal: having('a literal', { value: required(LITERAL) }),
  pattern: having('a pattern', { pattern: required(is.text) }),
  enum: having('an enum', { members: required(listOf('members', ENUM_MEMBER)) }),
  array: COLLECTION,
  set: COLLECTION,
  map: COLLECTION,
  tuple: having('a tuple', {
    of: required(TYPES),
    least: required(is.count),
    most: is.count,
    fixed: is.count,
  }),
  union: having('a union', { of: required(TYPES), order: listOf('indexes', is.count) }),
  object: having('an object', {
    members: required(listOf('properties', MEMBER)),
    values: TYPE,
    json: TYPE,
    subclasses: TYPES,
  }),
});
