import type { ApiType, PropertyOptions } from '../../decorators/type-language';
import { addOverlay } from '../../model/overlay';
import type { ContentOf } from '../../model/schema-content';
import { isOpen, itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { copyJson } from '../../support/json';
import { checkOptions } from '../../support/option-rules';
import { show } from '../../support/wording';
import { PROPERTY_RULES } from '../checks/property-rules';
import { shallowContentOf } from './content';
import { enumSchema } from './enums';
import { describeKeys } from './maps';
import { objectSchema } from './objects';
import { patternOf } from './patterns';
import type { Scope } from './scope';
import { schemaOf } from './type-schema';
import { whyUnfit } from './values';

const BOUND_OF = { exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' } as const;

/** Whether options say what type the value has. */
export function givesType(options: PropertyOptions | undefined): boolean {
  return options !== undefined && ('type' in options || options.properties !== undefined);
}

/** The schema of property options. `required` is left to the object or parameter that holds it. */
export function optionsSchema(written: PropertyOptions, scope: Scope): Schema {
  const options =
    checkOptions(written, PROPERTY_RULES, (message, details) => {
      const hint = details?.isUnknownKey ? ' A nested shape goes in { properties: … }.' : '';
      scope.fail('invalid-option', message + hint);
    }) ?? {};
  const schema = baseSchema(options, scope);
  for (const key in options) applyOption(schema, key as keyof PropertyOptions, options, scope);
  if (!givesType(options) && isOpen(schema)) {
    scope.markGap(schema, "It has no type, so it is left open. Give it one, or 'any'.");
  }
  // A null default is not checked, as the validators may make the property nullable later.
  const contentOf: ContentOf = (each) => shallowContentOf(each, scope.build);
  const reason =
    schema.default === undefined || schema.default === null
      ? undefined
      : whyUnfit(schema.default, schema, contentOf);
  if (reason) scope.fail('invalid-default', `The default ${reason}`);
  return schema;
}

function baseSchema(options: PropertyOptions, scope: Scope): Schema {
  if (!options.properties) return isTyped(options) ? schemaOf(options.type, scope) : {};
  if (options.type !== undefined && options.type !== 'object' && options.type !== Object) {
    const message =
      "'type' and 'properties' cannot both be given. For an array of objects write { type: [objectOf(…)] }.";
    return scope.fail('invalid-option', message);
  }
  return objectSchema(options.properties, scope);
}

function applyOption(
  schema: Schema,
  key: keyof PropertyOptions,
  options: PropertyOptions,
  scope: Scope,
): void {
  const value = options[key];
  if (value === undefined) return;
  switch (key) {
    case 'type':
    case 'properties':
    case 'required':
      return;
    case 'writeOnly':
      if (value) addOverlay(schema, { writeOnly: true });
      return;
    case 'nullable':
    case 'deprecated':
      schema[`x-${key}`] = options[key];
      return;
    case 'description':
      schema.description = describeKeys(schema, options.description);
      return;
    case 'enum': {
      let elements = schema;
      while (elements.type === 'array') elements = elements.items = itemsOf(elements) ?? {};
      const { type, ...values } = enumSchema(options.enum ?? [], scope);
      Object.assign(elements, isOpen(elements) && type ? { type } : {}, values);
      return;
    }
    case 'pattern': {
      const pattern = typeof options.pattern === 'object' ? patternOf(options.pattern) : options.pattern;
      if (pattern !== undefined) schema.pattern = pattern;
      else
        scope.warn(
          'inexpressible',
          `A pattern has no flags, so ${show(value)} is left out. Write it without.`,
        );
      return;
    }
    case 'exclusiveMinimum':
    case 'exclusiveMaximum':
      if ((typeof value === 'number') === (options[BOUND_OF[key]] !== undefined)) {
        scope.fail(
          'invalid-option',
          `'${key}' is either the bound itself, or true or false beside '${BOUND_OF[key]}'.`,
        );
      }
      if (typeof value === 'number') schema[BOUND_OF[key]] = value;
      schema[key] = value !== false;
      return;
    default:
      Object.assign(schema, { [key]: copyJson(value) });
  }
}

/** Whether options have the key `type`. An undefined value counts, so that a circular import is reported. */
export function isTyped<Use extends { type?: ApiType }>(use: Use): use is Use & { type: ApiType } {
  return 'type' in use;
}
