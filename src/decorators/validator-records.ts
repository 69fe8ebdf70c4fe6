import { types } from 'node:util';
import { lineage, parentOf, type Class } from '../support/class';
import { unknownLibrary } from '../support/libraries';

/** One class-validator decorator, as that library stores it. */
export interface ValidatorRecord {
  type: string;
  name?: string;
  target: Class | string;
  propertyName: string;
  constraints?: unknown[];
  constraintCls?: Class;
  groups?: string[];
  always?: boolean;
  each?: boolean;
  /** Since class-validator 0.15: a condition for this one constraint. */
  validateIf?: unknown;
}

type Storage = Map<Class | string, ValidatorRecord[]>;
let loaded: Storage | undefined;

function library(): typeof import('class-validator') {
  return require('class-validator') as typeof import('class-validator');
}

/** class-validator's index of decorators. Its public look-up scans every class on each call, which is too slow. */
function storage(): Storage {
  if (loaded) return loaded;
  const index: unknown = Reflect.get(library().getMetadataStorage?.() ?? {}, 'validationMetadatas');
  if (!types.isMap(index)) throw unknownLibrary('class-validator', 'index of decorators');
  return (loaded = index as Storage);
}

/** Every class that has a class-validator decorator. */
export function validatedClasses(): Class[] {
  return [...storage().keys()].filter((target) => typeof target === 'function');
}

/** The class-validator decorators of a class itself, without those of its ancestors. */
export function ownValidatorRecords(model: Class): readonly ValidatorRecord[] {
  return storage().get(model) ?? [];
}

/** The decorators that validate a class. As in class-validator, its own replace inherited ones of the same kind. */
export function validatorRecords(
  model: Class,
  applies: (record: ValidatorRecord) => boolean = () => true,
): ValidatorRecord[] {
  const own = ownValidatorRecords(model).filter(applies);
  const parent = parentOf(model);
  if (!parent) return own;
  const inherited = lineage(parent).flatMap(ownValidatorRecords).filter(applies);
  const replaced = new Set(own.map((record) => `${record.type} ${record.propertyName}`));
  return [...inherited.filter((record) => !replaced.has(`${record.type} ${record.propertyName}`)), ...own];
}

/** The condition that `partial` adds to each property, so that it is validated only when present. */
export function isPresent(_object: unknown, value: unknown): boolean {
  return value !== undefined;
}

/** Makes a derived class validate the kept properties as its source does. */
export function copyValidators(
  source: Class,
  target: Class,
  keeps: (key: string) => boolean,
  optional: boolean,
): void {
  const records = validatorRecords(source).filter((record) => keeps(record.propertyName));
  if (records.length === 0) return;
  storage().set(
    target,
    records.map((record) => ({ ...record, target })),
  );
  for (const key of new Set(optional ? records.map((record) => record.propertyName) : [])) {
    library().ValidateIf(isPresent, { always: true })(target.prototype, key);
  }
}
