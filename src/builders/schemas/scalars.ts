import type { ScalarName } from '../../decorators/type-language';
import type { Schema } from '../../model/swagger';

const BY_NAME: Record<ScalarName, Schema> = {
  string: { type: 'string' },
  int: { type: 'integer', format: 'int32' },
  long: { type: 'integer', format: 'int64' },
  integer: { type: 'integer' },
  number: { type: 'number' },
  float: { type: 'number', format: 'float' },
  double: { type: 'number', format: 'double' },
  boolean: { type: 'boolean' },
  date: { type: 'string', format: 'date' },
  'date-time': { type: 'string', format: 'date-time' },
  uuid: { type: 'string', format: 'uuid' },
  byte: { type: 'string', format: 'byte' },
  binary: { type: 'string', format: 'binary' },
  file: { type: 'file' },
  object: { type: 'object' },
  any: {},
};

const SCALARS = new Map<unknown, Schema>([
  ...Object.entries(BY_NAME),
  [String, BY_NAME.string],
  [Number, BY_NAME.number],
  [Boolean, BY_NAME.boolean],
  [Date, BY_NAME['date-time']],
  [Object, BY_NAME.object],
  [Buffer, BY_NAME.binary],
  [Array, { type: 'array' }],
]);

/** Every scalar name. */
export const SCALAR_NAMES = Object.keys(BY_NAME) as ScalarName[];

/** A new schema for a scalar name or built-in class; undefined for anything else. */
export function scalarSchema(type: unknown): Schema | undefined {
  const schema =
    SCALARS.get(type) ?? (typeof type === 'string' ? SCALARS.get(type.toLowerCase()) : undefined);
  return schema && { ...schema };
}

/** Whether a class stands for a scalar, as `String` and `Date` do. */
export function isScalarClass(type: unknown): boolean {
  return SCALARS.has(type);
}

/** The name of the scalar that has a schema's type and format. */
export function scalarNameOf({ type, format }: Schema): ScalarName | undefined {
  return SCALAR_NAMES.find((name) => BY_NAME[name].type === type && BY_NAME[name].format === format);
}
