import { kindOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { replaceContent } from '../../support/json';

/** Makes a schema, in place, also demand what a constraint does. The constraint's type beats the reflected one. */
export function tighten(schema: Schema, constraint: Schema): void {
  for (const key in constraint) {
    const value = constraint[key as keyof Schema];
    if (value === undefined) continue;
    switch (key) {
      case 'type':
        tightenType(schema, constraint.type);
        break;
      case 'minimum':
        tightenBound(schema, constraint, 'minimum', 'exclusiveMinimum', 1);
        break;
      case 'maximum':
        tightenBound(schema, constraint, 'maximum', 'exclusiveMaximum', -1);
        break;
      case 'exclusiveMinimum':
      case 'exclusiveMaximum':
        break;
      case 'minLength':
      case 'minItems':
        schema[key] = Math.max(schema[key] ?? 0, value as number);
        break;
      case 'maxLength':
      case 'maxItems':
        schema[key] = Math.min(schema[key] ?? Infinity, value as number);
        break;
      case 'enum': {
        const shared = schema.enum?.filter((member) => constraint.enum?.includes(member));
        schema.enum = shared?.length ? shared : constraint.enum;
        // Values of several types: the reflected type is at best one of them.
        if (!constraint.type) delete schema.type;
        break;
      }
      case 'pattern':
      case 'multipleOf':
        if (schema[key] === undefined) schema[key] = value as never;
        else if (schema[key] !== value) (schema.allOf ??= []).push({ [key]: value });
        break;
      default:
        schema[key as 'format'] = value as string;
    }
  }
}

function tightenType(schema: Schema, type: Schema['type']): void {
  if (schema.type === type || (type === 'object' && (schema.$ref ?? schema['x-oneOf']))) return;
  if (kindOf(schema.type) !== kindOf(type)) replaceContent(schema, { type });
  else schema.type = 'integer';
}

function tightenBound(
  schema: Schema,
  constraint: Schema,
  bound: 'minimum' | 'maximum',
  exclusive: 'exclusiveMinimum' | 'exclusiveMaximum',
  direction: number,
): void {
  const gain = ((constraint[bound] as number) - (schema[bound] ?? -direction * Infinity)) * direction;
  if (gain < 0) return;
  schema[bound] = constraint[bound];
  if (constraint[exclusive]) schema[exclusive] = true;
  else if (gain > 0 && schema[exclusive]) delete schema[exclusive];
}
