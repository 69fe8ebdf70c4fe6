import type { ValidatorRecord } from '../../decorators/validator-records';
import { kindOf } from '../../model/schema-kinds';
import { capitalize } from '../../support/names';
import type { CoercedInput, ValueKind } from './input-coercion';
import { CONSTRAINTS } from './constraints';
import type { PropertyRules } from './validation-rules';

type RequiredType = ValueKind | 'array';

/** The constraints whose required type depends on their arguments, so that it cannot be cached by name. */
const OF_LISTED_VALUES = new Set(['equals', 'isIn', 'isEnum']);
/** A cache of the type that each constraint requires. It starts with those whose schema would suggest another type. */
const requiredTypes = new Map<string, RequiredType | undefined>([
  ['isDate', 'date'],
  ['minDate', 'date'],
  ['maxDate', 'date'],
  ['isEmpty', undefined],
]);
const TYPE_NAMES: Record<RequiredType, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'a boolean',
  date: 'a Date',
  object: 'an object',
  array: 'a list',
};
const CONVERTERS: Partial<Record<RequiredType, string>> = {
  number: 'Add @Type(() => Number).',
  date: 'Add @Type(() => Date).',
  // Boolean('false') is true.
  boolean: "Add @Transform(({ value }) => value === 'true').",
  array: 'Add @Transform(({ value }) => [value].flat()).',
  object: 'Add @Transform(({ value }) => JSON.parse(value)).',
};
const VALIDATORS: Partial<Record<RequiredType, string>> = {
  string: '@IsString()',
  number: '@IsNumber()',
  boolean: '@IsBoolean()',
  date: '@IsDate()',
};

/** Why no value can pass a property's validators after this coercion, with the remedy; undefined if one can. */
export function whyNeverValid(
  { constraints, nested }: PropertyRules,
  input: CoercedInput,
): string | undefined {
  let earlier: ValidatorRecord | undefined;
  for (const record of constraints) {
    const required = requiredTypeOf(record);
    // A nested object, or a list of them, is sent with brackets and so needs no conversion.
    if (!required || (nested && (required === 'array' || required === 'object'))) continue;
    const reason = whyUnmet(record, required, input) ?? whyConflicting(record, earlier);
    if (reason) return `${decoratorOf(record)} takes only ${TYPE_NAMES[required]}, but ${reason}`;
    if (required !== 'object') earlier = record;
  }
  return undefined;
}

function whyConflicting(record: ValidatorRecord, other: ValidatorRecord | undefined): string | undefined {
  if (!other || !other.each !== !record.each) return undefined;
  const required = requiredTypeOf(record);
  return required === 'object' || required === requiredTypeOf(other)
    ? undefined
    : `${decoratorOf(other)} refuses that. Keep one.`;
}

function requiredTypeOf({ name = '', constraints = [] }: ValidatorRecord): RequiredType | undefined {
  if (requiredTypes.has(name)) return requiredTypes.get(name);
  const required = kindOf(CONSTRAINTS.get(name)?.(constraints, {}).type) as RequiredType | undefined;
  if (!OF_LISTED_VALUES.has(name)) requiredTypes.set(name, required);
  return required;
}

function whyUnmet(
  { each }: ValidatorRecord,
  required: RequiredType,
  { kind, cause, isList }: CoercedInput,
): string | undefined {
  if (required === 'array') {
    return isList === false && !each ? `one value arrives alone. ${CONVERTERS.array}` : undefined;
  }
  if (isList && !each) return 'the value always arrives as a list. Add { each: true }.';
  if (required === kind || (required === 'object' && (cause !== 'wire' || kind === undefined)))
    return undefined;
  if (kind === undefined) return required === 'date' ? `JSON has none. ${CONVERTERS.date}` : undefined;
  if (cause === 'wire') return `the value arrives as text, and nothing converts it. ${CONVERTERS[required]}`;
  const by = cause === 'reflection' ? 'its declared type' : cause;
  return `${by} makes it ${TYPE_NAMES[kind]} first. Use ${VALIDATORS[kind]}, or change the type.`;
}

function decoratorOf({ name = '' }: ValidatorRecord): string {
  return `@${capitalize(name)}`;
}
