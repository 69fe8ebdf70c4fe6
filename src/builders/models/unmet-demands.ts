import type { ValidatorRecord } from '../../decorators/validator-records';
import { kindOf } from '../../model/schema-kinds';
import { capitalize } from '../../support/names';
import type { CoercedInput, ValueKind } from './input-coercion';
import { CONSTRAINTS } from './constraints';
import type { PropertyRules } from './validation-rules';

type Demand = ValueKind | 'array';

/** Their kind is that of their arguments. Of all others the name tells it. */
const OF_LISTED_VALUES = new Set(['equals', 'isIn', 'isEnum']);
/** It starts with those whose schema would mislead. */
const demandsByName = new Map<string, Demand | undefined>([
  ['isDate', 'date'],
  ['minDate', 'date'],
  ['maxDate', 'date'],
  ['isEmpty', undefined],
]);
const WORDS: Record<Demand, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'a boolean',
  date: 'a Date',
  object: 'an object',
  array: 'a list',
};
const CONVERTERS: Partial<Record<Demand, string>> = {
  number: 'Add @Type(() => Number).',
  date: 'Add @Type(() => Date).',
  // Boolean('false') is true.
  boolean: "Add @Transform(({ value }) => value === 'true').",
  array: 'Add @Transform(({ value }) => [value].flat()).',
  object: 'Add @Transform(({ value }) => JSON.parse(value)).',
};
const VALIDATORS: Partial<Record<Demand, string>> = {
  string: '@IsString()',
  number: '@IsNumber()',
  boolean: '@IsBoolean()',
  date: '@IsDate()',
};

/** Why no value that arrives like this can pass the property's validators, and the remedy; undefined if one can. */
export function unmetDemand(
  { constraints, nested }: PropertyRules,
  arrival: CoercedInput,
): string | undefined {
  let earlier: ValidatorRecord | undefined;
  for (const record of constraints) {
    const demand = demandOf(record);
    // An object is sent in brackets, and so is a list of them.
    if (!demand || (nested && (demand === 'array' || demand === 'object'))) continue;
    const fault = whyUnmet(record, demand, arrival) ?? whyAtOdds(record, earlier);
    if (fault) return `${decoratorOf(record)} takes only ${WORDS[demand]}, but ${fault}`;
    if (demand !== 'object') earlier = record;
  }
  return undefined;
}

function whyAtOdds(record: ValidatorRecord, other: ValidatorRecord | undefined): string | undefined {
  if (!other || !other.each !== !record.each) return undefined;
  const demand = demandOf(record);
  return demand === 'object' || demand === demandOf(other)
    ? undefined
    : `${decoratorOf(other)} refuses that. Keep one.`;
}

function demandOf({ name = '', constraints = [] }: ValidatorRecord): Demand | undefined {
  if (demandsByName.has(name)) return demandsByName.get(name);
  const demand = kindOf(CONSTRAINTS.get(name)?.(constraints, {}).type) as Demand | undefined;
  if (!OF_LISTED_VALUES.has(name)) demandsByName.set(name, demand);
  return demand;
}

function whyUnmet(
  { each }: ValidatorRecord,
  demand: Demand,
  { kind, cause, isList }: CoercedInput,
): string | undefined {
  if (demand === 'array') {
    return isList === false && !each ? `one value arrives alone. ${CONVERTERS.array}` : undefined;
  }
  if (isList && !each) return 'the value always arrives as a list. Add { each: true }.';
  if (demand === kind || (demand === 'object' && (cause !== 'wire' || kind === undefined))) return undefined;
  if (kind === undefined) return demand === 'date' ? `JSON has none. ${CONVERTERS.date}` : undefined;
  if (cause === 'wire') return `the value arrives as text, and nothing converts it. ${CONVERTERS[demand]}`;
  const by = cause === 'reflection' ? 'its declared type' : cause;
  return `${by} makes it ${WORDS[kind]} first. Use ${VALIDATORS[kind]}, or change the type.`;
}

function decoratorOf({ name = '' }: ValidatorRecord): string {
  return `@${capitalize(name)}`;
}
