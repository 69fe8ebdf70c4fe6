import {
  transformerRecord,
  transformerRecords,
  transformerStorage,
} from '../../decorators/transformer-records';
import { isPresent, validatorRecords, type ValidatorRecord } from '../../decorators/validator-records';
import type { Usage, ValidationSettings } from '../../scanner/usage';
import { tryToConstruct, type Class } from '../../support/class';
import { getOwn } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { passesOnlyExposed, wireNames } from '../schemas/wire-names';
import { CONSTRAINTS } from './constraints';

/** What class-validator does with one property under some settings. */
export interface PropertyRules {
  key: string;
  /** Only class-validator's built-in constraints, since a custom one could accept anything. */
  constraints: ValidatorRecord[];
  /** Whether the property has `@ValidateIf`, so that no constraint is certain to be checked. */
  conditional: boolean;
  skipsUndefined: boolean;
  skipsNull: boolean;
  nested: boolean;
}

/** What the server validates in a class. */
export interface ModelRules {
  model: Class;
  properties: ReadonlyMap<string, PropertyRules>;
  /** A cache for `initialValuesOf`. */
  initialValues?: Record<string, unknown>;
}

/** The rules by settings and class. Each build has its own settings objects, so no entry outlives its build. */
const known = new WeakMap<ValidationSettings, Map<Class, ModelRules>>();
const NO_RULES: ModelRules = { model: Object, properties: new Map() };

/** The constraints that may accept a missing value. All others reject one. */
const MAY_PASS_UNDEFINED = new Set<unknown>([
  'isEmpty',
  'equals',
  'notEquals',
  'isIn',
  'isNotIn',
  'isTimeZone',
]);

/** What the server validates in a class, in one usage. */
export function validationRules(model: Class, { validation }: Usage): ModelRules {
  if (!validation) return NO_RULES;
  return known.get(validation)?.get(model) ?? addRules(model, validation);
}

function addRules(model: Class, settings: ValidationSettings): ModelRules {
  const rules = { model, properties: readRules(model, settings) };
  getOrAdd(known, settings, () => new Map()).set(model, rules);
  return rules;
}

/** Whether the server rejects a request without this property. A valid initial value makes up for its absence. */
export function refusesAbsence(rules: ModelRules, property: PropertyRules, usage: Usage): boolean {
  const { key, constraints } = property;
  if (property.conditional || constraints.length === 0) return false;
  const value = getOwn(initialValuesOf(rules), key);
  if (value === undefined || !keepsInitialValue(rules.model, key, usage))
    return !property.skipsUndefined && constraints.some(refusesUndefined);
  return !(value === null && property.skipsNull) && constraints.some((record) => refuses(record, value));
}

/** What a new instance holds before a request fills it. */
export function initialValuesOf(rules: ModelRules): Record<string, unknown> {
  return (rules.initialValues ??= tryToConstruct(rules.model) ?? {});
}

/** The keys that an instance has even when a request leaves them out. */
export function keysOfEmptyInstance(model: Class, usage: Usage): string[] {
  const { transform } = usage;
  if (!transform) return [];
  const nameOf = wireNames(model, 'request', transform);
  const exposed = [...transformerRecords(transformerStorage()._exposeMetadatas, model).keys()];
  const unset = exposed.filter((key) => nameOf(key) !== undefined && !keepsInitialValue(model, key, usage));
  return [...new Set([...Object.keys(tryToConstruct(model) ?? {}), ...unset])];
}

/** Whether the server rejects `{}`, which is what it validates when a request has no body. */
export function refusesEmptyObject(model: Class, usage: Usage): boolean {
  const rules = validationRules(model, usage);
  for (const property of rules.properties.values()) if (refusesAbsence(rules, property, usage)) return true;
  return false;
}

/** What class-validator would do with a class under these settings, by property. */
export function readRules(model: Class, settings: ValidationSettings): Map<string, PropertyRules> {
  const properties = new Map<string, PropertyRules>();
  const guarded = new Set<PropertyRules>();
  for (const record of validatorRecords(model, (each) => isActive(each, settings))) {
    const rules = getOrAdd(properties, record.propertyName, noRulesFor);
    if (record.type === 'nestedValidation') rules.nested = true;
    else if (record.type === 'conditionalValidation') readCondition(record, rules);
    else if (record.validateIf) guarded.add(rules);
    else if (isBuiltIn(record)) rules.constraints.push(record);
  }
  for (const rules of guarded) rules.conditional ||= rules.constraints.length === 0 && !rules.nested;
  const skipsUndefined = Boolean(settings.skipMissingProperties || settings.skipUndefinedProperties);
  const skipsNull = Boolean(settings.skipMissingProperties || settings.skipNullProperties);
  for (const rules of skipsUndefined || skipsNull ? properties.values() : []) {
    // IsDefined is checked before the skip options are.
    if (rules.constraints.some((record) => record.type === 'isDefined')) continue;
    rules.skipsUndefined ||= skipsUndefined;
    rules.skipsNull ||= skipsNull;
  }
  return properties;
}

function noRulesFor(key: string): PropertyRules {
  return { key, constraints: [], conditional: false, skipsUndefined: false, skipsNull: false, nested: false };
}

function readCondition({ name, constraints }: ValidatorRecord, rules: PropertyRules): void {
  // class-validator 0.14.1 records IsOptional without its name, so it is recognised by the text of its condition.
  const condition = constraints?.[0];
  const isOptional = name === 'isOptional' || String(condition).includes('object[propertyName] !== null');
  if (isOptional) rules.skipsNull = true;
  if (isOptional || condition === isPresent) rules.skipsUndefined = true;
  else rules.conditional = true;
}

function isActive(record: ValidatorRecord, { groups, always, strictGroups }: ValidationSettings): boolean {
  const isGrouped = record.groups !== undefined && record.groups.length > 0;
  if (record.always ?? (!isGrouped && always)) return true;
  if (!groups?.length) return !(strictGroups && isGrouped);
  return record.groups?.some((group) => groups.includes(group)) ?? false;
}

/**
 * Whether a constraint is class-validator's own. A custom one can have the same name, so the default message decides.
 */
function isBuiltIn({ name = '', constraintCls, constraints }: ValidatorRecord): boolean {
  if (!CONSTRAINTS.has(name)) return false;
  try {
    const message: unknown = methodOf(constraintCls, 'defaultMessage')({ constraints, value: '' });
    return String(message).includes('$property');
  } catch {
    return false;
  }
}

/** A method of the class that class-validator makes for each use of a decorator. These methods need no instance. */
function methodOf(
  constraint: Class | undefined,
  name: 'validate' | 'defaultMessage',
): (...args: unknown[]) => unknown {
  return Reflect.get(Reflect.get(constraint ?? Object, 'prototype'), name);
}

function refusesUndefined(record: ValidatorRecord): boolean {
  return !MAY_PASS_UNDEFINED.has(record.name) || refuses(record, undefined);
}

/** Whether a constraint rejects a value. */
export function refuses({ constraintCls, constraints, each }: ValidatorRecord, value: unknown): boolean {
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
  const values = each && isCollection ? [...value.values()] : [value];
  return values.some((element) => !methodOf(constraintCls, 'validate')(element, { constraints, value }));
}

/** Whether an absent property keeps its initial value. class-transformer sets one with `@Expose` to undefined. */
export function keepsInitialValue(model: Class, key: string, { transform = {} }: Usage): boolean {
  if (transform.exposeDefaultValues || transform.exposeUnsetFields === false || transform.ignoreDecorators)
    return true;
  const exposed = transformerRecord(transformerStorage()._exposeMetadatas, model, key);
  return !exposed || (exposed.options?.toPlainOnly === true && !exposed.options.toClassOnly);
}

/** Whether the server rejects null for this property. */
export function refusesNull({ conditional, skipsNull, constraints }: PropertyRules): boolean {
  return !conditional && !skipsNull && constraints.some((record) => refuses(record, null));
}

/** Whether the server responds with 400 to a key that the class does not have, instead of dropping it. */
export function refusesUnknownKeys(model: Class, { validation, transform }: Usage): boolean {
  if (!validation?.whitelist || !validation.forbidNonWhitelisted || !transform) return false;
  return !passesOnlyExposed(model, transform);
}
