// The keys under which error bodies usually have their code, message and status.
import type { ContentOf } from '../../../model/schema-content';
import type { Schema } from '../../../model/swagger';
import { STATUS_FIELDS, type SourceStatus } from '../../../source/format';
import { getOwn, mapValues, setOwn } from '../../../support/json';
import { Computed, isObjectValue, type ErrorValue, type EvaluatedObject, type Evaluated } from './values';

const CODE_KEYS = ['code', 'errorCode', 'error_code'];

/** A text such as `SEAT_TAKEN`, which is a code under whatever key it is. */
const CONSTANT_CASE = /^[A-Z][A-Z\d]*(?:_[A-Z\d]+)+$/;

/** The body, and the objects that it wraps, as in `{ error: { code } }` or `{ errors: [{ code }] }`. */
function levelsOf(body: Evaluated): EvaluatedObject[] {
  if (!isObjectValue(body)) return [];
  const inner = Object.values(body).map((value) => (Array.isArray(value) ? value[0] : value));
  return [body, ...inner.filter(isObjectValue)];
}

/** The literal code in a body or in an error's fields. A number that only repeats the status is none. */
export function codeIn(body: Evaluated, status: SourceStatus): string | undefined {
  const levels = levelsOf(body);
  const named = levels.flatMap((level) => CODE_KEYS.map((key) => getOwn(level, key)));
  for (const value of named)
    if ((typeof value === 'string' && value !== '') || (typeof value === 'number' && value !== status))
      return String(value);
  const texts = levels.flatMap((level) => Object.values(level)).filter((value) => typeof value === 'string');
  return texts.find((text) => CONSTANT_CASE.test(text));
}

/** The literal text under a key of a body. */
export function textIn(body: Evaluated, key: string): string | undefined {
  const values = levelsOf(body).map((level) => getOwn(level, key));
  return values.find((value): value is string => typeof value === 'string' && value !== '');
}

/** A body in which a message or code that the handler computes has the error's own as its sample. */
export function withOwnSamples(body: Evaluated, error: ErrorValue): Evaluated {
  if (!isObjectValue(body)) return body;
  return mapValues(body, (value, key) => {
    const isUnknown = value instanceof Computed && value.sample === undefined && !value.options;
    if (!isUnknown || (key !== 'message' && !CODE_KEYS.includes(key))) return withOwnSamples(value, error);
    const own = error.get(key);
    const sample = own instanceof Computed ? own.sample : own;
    return sample ? new Computed(value.type, sample) : value;
  });
}

/**
 * The body of an error whose handler was not read: each property of the schema has the error's field of that name.
 * It is undefined if no field is literal, or if the schema requires a code that the error lacks.
 */
export function guessBody(
  error: ErrorValue,
  status: SourceStatus,
  schema: Schema,
  contentOf: ContentOf,
): Evaluated {
  const fieldFor = (key: string): Evaluated => {
    const isStatus = STATUS_FIELDS.some((field) => field === key);
    const value = isStatus && status !== 'default' ? status : error.get(key);
    return key === 'name' && value === 'Error' ? undefined : value;
  };
  let isKnown = false;
  const fill = (level: Schema, isTop: boolean): EvaluatedObject | undefined => {
    const { properties = {}, required = [] } = contentOf(level);
    const body: EvaluatedObject = {};
    for (const [key, property] of Object.entries(properties)) {
      const own = fieldFor(key);
      const isWrapper = own === undefined && isTop && contentOf(property).properties !== undefined;
      const value = isWrapper ? fill(property, false) : own;
      const isNeeded = isWrapper || CODE_KEYS.includes(key);
      if (value === undefined && isNeeded && required.includes(key)) return undefined;
      if (value === undefined || value === '') continue;
      isKnown ||= !isWrapper && !(value instanceof Computed);
      setOwn(body, key, value);
    }
    return body;
  };
  const body = fill(schema, true);
  return isKnown ? body : undefined;
}
