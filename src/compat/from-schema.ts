import { PROPERTY_RULES } from '../builders/checks/property-rules';
import { isEnumValue, valuesSchema } from '../builders/schemas/enums';
import { patternOf } from '../builders/schemas/patterns';
import { keysOfReference } from '../model/references';
import type { Schema, SchemaType } from '../model/swagger';
import { compact, isObject, mapValues } from '../support/json';
import { among, is, listOf, rule, type Rules } from '../support/option-rules';
import { firstExample, leaveOut, translatable, type Translation } from './dialect';
import type { SchemaObject } from './types';

const typeName = among('string', 'number', 'integer', 'boolean', 'array', 'object', 'null');
const schemas = rule('a list of at least one schema', (value) => Array.isArray(value) && value.length > 0);
const RULES: Rules = {
  ...PROPERTY_RULES,
  $ref: is.text,
  title: is.text,
  type: rule(typeName.wants, (value) => [value].flat().every((each) => typeName.test(each))),
  properties: is.object,
  required: listOf('strings', is.text),
  enum: rule('a list of at least one value', (value) => schemas.test(value)),
  const: is.anything,
  examples: rule('a list', Array.isArray),
  items: is.object,
  additionalProperties: rule('a schema, true or false', (value) => isObject(value) || is.flag.test(value)),
  propertyNames: is.object,
  allOf: schemas,
  oneOf: schemas,
  anyOf: schemas,
  externalDocs: rule('{ url, description? }', (value) => isObject(value) && is.text.test(value.url)),
};

/** An OpenAPI 3.0 or 3.1 schema in Swagger 2.0's dialect. */
export function fromSchema(written: unknown, translation: Translation): Schema {
  const source = translatable('a schema', written as SchemaObject, RULES, translation) ?? {};
  const {
    $ref,
    type,
    nullable,
    deprecated,
    const: constant,
    examples,
    oneOf,
    anyOf,
    propertyNames,
    ...rest
  } = source;
  const { properties, items, additionalProperties, allOf, required, pattern } = source;
  const convert = (child: unknown): Schema => fromSchema(child, translation);
  const types = [type ?? []].flat() as SchemaType[];
  const union =
    ((oneOf ?? anyOf) as SchemaObject[] | undefined) ??
    (types.length > 1 ? types.map((each) => ({ type: each })) : []);
  const alternatives = union.filter((each) => each?.type !== 'null');
  const solid = types.filter((each) => each !== 'null');
  const values = (constant === undefined ? source.enum : [constant]) as unknown[] | undefined;
  if (anyOf && alternatives.length > 1) {
    translation.warn(
      'anyOf is written as oneOf, which also asks that only one alternative matches.',
      'untranslatable',
    );
  }

  const schema = compact<Schema>({
    ...($ref !== undefined && referenceFor($ref, translation)),
    ...(alternatives.length === 1 && convert(alternatives[0])),
    ...(solid.length === 1 && { type: solid[0] }),
    ...(rest as Schema),
    ...compact({
      properties: properties && mapValues(properties, convert),
      items: items && convert(items),
      additionalProperties: isObject(additionalProperties) ? convert(additionalProperties) : undefined,
      allOf: (allOf as unknown[] | undefined)?.map(convert),
      required: required && [...new Set(required)],
      enum: values?.every(isEnumValue) ? valuesSchema(values).enum : values,
      example: firstExample(
        [source.example, ...((examples ?? []) as unknown[])].filter((each) => each !== undefined),
        translation,
      ),
      'x-oneOf': alternatives.length > 1 ? alternatives.map(convert) : undefined,
      'x-propertyNames': propertyNames ? convert(propertyNames) : undefined,
      'x-deprecated': deprecated as boolean | undefined,
      'x-nullable':
        nullable === true || types.includes('null') || alternatives.length < union.length || undefined,
    }),
    ...(pattern instanceof RegExp && {
      pattern: patternOf(pattern) ?? leaveOut(translation, 'A pattern has no flags.'),
    }),
  });
  moveExclusiveBound(schema, 'exclusiveMinimum', 'minimum');
  moveExclusiveBound(schema, 'exclusiveMaximum', 'maximum');
  return schema;
}

/** Swagger has the bound in `minimum`, and a flag that may stand only beside it. */
function moveExclusiveBound(
  schema: Schema,
  flag: 'exclusiveMinimum' | 'exclusiveMaximum',
  bound: 'minimum' | 'maximum',
): void {
  const written: unknown = schema[flag];
  if (typeof written === 'number') Object.assign(schema, { [bound]: written, [flag]: true });
  else if (schema[bound] === undefined) delete schema[flag];
}

/** A reference to the model of a name; the open schema, and a warning, if there is not just one. */
export function modelNamed(name: string, { referenceTo, warn }: Translation): Schema {
  const reference = referenceTo(name);
  if (reference) return reference;
  warn(
    `No decorated class is named '${name}', or several are, so it is left open. List the class in models, or the schema in base.definitions.`,
    'unknown-model',
  );
  return {};
}

function referenceFor(reference: string, translation: Translation): Schema | undefined {
  const keys = keysOfReference(reference) ?? [];
  const section = keys.slice(0, -1).join('/');
  if (section === 'components/schemas' || section === 'definitions')
    return modelNamed(keys.at(-1) as string, translation);
  return leaveOut(translation, `The reference '${reference}' names no schema of this document.`);
}
