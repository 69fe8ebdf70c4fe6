import { transformerRecords, transformerStorage } from '../../decorators/transformer-records';
import { isPresent, validatorRecords, type ValidatorRecord } from '../../decorators/validator-records';
import { tryToConstruct, type Class } from '../../model/class';
import { plus } from '../../model/lists';
import type { Usage, ValidationSettings } from '../../scanner/usage';
import { CONSTRAINTS } from './constraints';

/** What class-validator does with one property under some settings. */
export interface PropertyRules {
  key: string;
  /** Only the library's own: a custom constraint could take anything. */
  constraints: ValidatorRecord[];
  /** Under `ValidateIf`, so that nothing is certain to be checked. */
  conditional: boolean;
  skipsUndefined: boolean;
  skipsNull: boolean;
  nested: boolean;
}

/** The rules of a class by property, and the values it starts with. */
interface ModelRules {
  properties: Map<string, PropertyRules>;
  initial: Record<string, unknown> | undefined;
}

interface Validator {
  validate(value: unknown, args: object): unknown;
  defaultMessage(args: object): unknown;
}

/** Settings are made anew for each build, so nothing here outlives one. */
const known = new WeakMap<ValidationSettings, Map<Class, ModelRules>>();
const NO_RULES: ModelRules = { properties: new Map(), initial: undefined };

/** The constraints that can let a missing value pass. All others refuse one. */
const MAY_PASS_UNDEFINED = new Set<unknown>([
  'isEmpty',
  'equals',
  'notEquals',
  'isIn',
  'isNotIn',
  'isTimeZone',
]);

/** What the server validates in a class, by property. */
export function validationRules(model: Class, usage: Usage): ReadonlyMap<string, PropertyRules> {
  return modelRules(model, usage).properties;
}

/** Whether the server refuses a value without this property. An initial value can stand in for it. */
export function refusesAbsence(model: Class, property: PropertyRules, usage: Usage): boolean {
  const { key, constraints } = property;
  if (property.conditional || constraints.length === 0) return false;
  const initial = (modelRules(model, usage).initial ??= tryToConstruct(model) ?? {});
  const value = Object.hasOwn(initial, key) ? initial[key] : undefined;
  if (value === undefined || !keepsInitialValue(model, key, usage))
    return !property.skipsUndefined && constraints.some(refusesUndefined);
  return !(value === null && property.skipsNull) && constraints.some((record) => refuses(record, value));
}

/** Whether the server refuses `{}`, which is what it validates when a body is missing. */
export function refusesEmptyObject(model: Class, usage: Usage): boolean {
  for (const property of validationRules(model, usage).values())
    if (refusesAbsence(model, property, usage)) return true;
  return false;
}

function modelRules(model: Class, { validation }: Usage): ModelRules {
  if (!validation) return NO_RULES;
  let byModel = known.get(validation);
  if (!byModel) known.set(validation, (byModel = new Map()));
  let rules = byModel.get(model);
  if (!rules) byModel.set(model, (rules = { properties: readRules(model, validation), initial: undefined }));
  return rules;
}

/** What class-validator would do with a class under these settings, by property. */
export function readRules(model: Class, settings: ValidationSettings): Map<string, PropertyRules> {
  const properties = new Map<string, PropertyRules>();
  validatorRecords(model, (record) => isActive(record, settings)).forEach((record) => {
    const key = record.propertyName;
    let rules = properties.get(key);
    if (!rules) {
      properties.set(
        key,
        (rules = {
          key,
          constraints: [],
          conditional: false,
          skipsUndefined: false,
          skipsNull: false,
          nested: false,
        }),
      );
    }
    if (record.type === 'nestedValidation') rules.nested = true;
    else if (record.type === 'conditionalValidation') readCondition(record, rules);
    else if (isBuiltIn(record)) rules.constraints = plus(rules.constraints, record);
  });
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

function readCondition({ name, constraints }: ValidatorRecord, rules: PropertyRules): void {
  // class-validator 0.14.1 records IsOptional without its name; its condition then gives it away.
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

/** A custom constraint can have a built-in's name. Only the form of their messages tells the built-ins apart. */
function isBuiltIn({ name = '', constraintCls, constraints }: ValidatorRecord): boolean {
  if (!CONSTRAINTS.has(name)) return false;
  try {
    return String(
      (constraintCls?.prototype as Validator).defaultMessage({ constraints, value: '' }),
    ).includes('$property');
  } catch {
    return false;
  }
}

function refusesUndefined(record: ValidatorRecord): boolean {
  return !MAY_PASS_UNDEFINED.has(record.name) || refuses(record, undefined);
}

function refuses({ constraintCls, constraints, each }: ValidatorRecord, value: unknown): boolean {
  const validator = constraintCls?.prototype as Validator;
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
  const values = each && isCollection ? [...value.values()] : [value];
  return values.some((element) => !validator.validate(element, { constraints, value }));
}

/** class-transformer overwrites the initial value of an absent `@Expose` property with undefined. */
function keepsInitialValue(model: Class, key: string, { transform = {} }: Usage): boolean {
  if (transform.exposeDefaultValues || transform.exposeUnsetFields === false || transform.ignoreDecorators)
    return true;
  const exposed = transformerRecords(transformerStorage()._exposeMetadatas, model).get(key);
  return !exposed || (exposed.options?.toPlainOnly === true && !exposed.options.toClassOnly);
}
