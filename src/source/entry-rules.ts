// What an entry must look like for the build to trust it. The file belongs to the app, and people and merges do edit it.
import { having, is, listOf, required, rule, taggedBy } from '../support/option-rules';
import type { Entry } from './format';
import { CLASS_ENTRY, DOC, IDENTITY, TAGS, TEXTS, TYPE, TYPE_ENTRY } from './type-rules';

const STATUS = rule('a status', (value) => /^([1-5]\d\d|default)$/.test(String(value)));

const ERROR = having('an error', {
  classes: required(TEXTS),
  texts: required(TEXTS),
  type: TYPE,
  httpCode: STATUS,
  status: STATUS,
  statusCode: STATUS,
});

const RESPONSE = having('a response', {
  way: required(is.text),
  statuses: required(listOf('statuses', STATUS)),
  statusFrom: TEXTS,
  body: TYPE,
  contentType: is.text,
  when: TEXTS,
});

const OUTCOMES = { errors: listOf('errors', ERROR), replies: listOf('responses', RESPONSE) };

const ENTRY = taggedBy('entry', {
  type: TYPE_ENTRY,
  class: CLASS_ENTRY,
  controller: having('a controller', { ...IDENTITY, uses: TEXTS, doc: DOC }),
  middleware: having('a middleware', {
    id: required(is.text),
    name: required(is.text),
    role: required(is.text),
    ...OUTCOMES,
  }),
  handler: having('a handler', {
    id: required(is.text),
    arguments: required(
      listOf('arguments', having('an argument', { type: TYPE, text: is.text, rules: TAGS })),
    ),
    returns: required(TYPE),
    built: TYPE,
    copies: listOf('copies', having('copied fields', { class: required(is.text), keys: required(TEXTS) })),
    throws: listOf('statuses', having('a status', { status: required(STATUS), text: is.text })),
    uses: TEXTS,
    doc: DOC,
    returnsText: is.text,
    ...OUTCOMES,
  }),
});

/** Whether a parsed line is an entry of any format so far. */
export function isEntry(value: unknown): value is Entry {
  return ENTRY.test(value);
}
