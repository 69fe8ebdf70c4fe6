import type { OperationContext } from '../builders/core/plugins';
import { toSimpleValue, type SimpleValue } from '../builders/schemas/simple-values';
import { keysOfReference, toReference } from '../model/references';
import type { CookieParameter, Parameter, Reference, Schema } from '../model/swagger';
import { compact, getOwn, isObject } from '../support/json';
import { among, is, required, type Rules } from '../support/option-rules';
import { leaveOut, translatable } from './dialect';
import { fromSchema } from './from-schema';
import type { ParameterObject } from './types';

const STYLE_RULES: Rules = {
  style: among('form', 'simple', 'spaceDelimited', 'pipeDelimited'),
  explode: is.flag,
};
const HEADER_RULES: Rules = {
  description: is.text,
  required: is.flag,
  deprecated: is.flag,
  ...STYLE_RULES,
  schema: is.object,
  example: is.json,
  'x-': is.json,
};
const PARAMETER_RULES: Rules = {
  ...HEADER_RULES,
  name: required(is.name),
  in: required(among('path', 'query', 'header', 'cookie')),
  allowEmptyValue: is.flag,
};
const DELIMITED: Record<string, SimpleValue['collectionFormat']> = {
  spaceDelimited: 'ssv',
  pipeDelimited: 'pipes',
};

/** A reference to a shared parameter or response of `base`; undefined, and a warning, if it has none. */
export function sharedReference(
  reference: unknown,
  section: 'parameters' | 'responses',
  context: OperationContext,
): Reference | undefined {
  const name = keysOfReference(String(reference))?.at(-1) ?? '';
  if (getOwn<unknown>(context.base[section], name)) return { $ref: toReference([section, name]) };
  return leaveOut(context, `The reference '${String(reference)}' names nothing in base.${section}.`);
}

/** An OpenAPI 3 parameter in Swagger 2.0's form. */
export function fromParameter(
  written: ParameterObject,
  context: OperationContext,
): Parameter | CookieParameter | Reference | undefined {
  if (isObject(written) && written.$ref !== undefined)
    return sharedReference(written.$ref, 'parameters', context);
  const source = translatable('a parameter', written, PARAMETER_RULES, context);
  if (!source) return undefined;
  const { name: key = '', in: location = '', allowEmptyValue, required: isRequired, ...rest } = source;
  const { pathParams } = context.route;
  const variable =
    pathParams.find((each) => each.name === key) ?? pathParams.find((each) => each.key === key);
  if (location === 'path' && !variable) return leaveOut(context, `The path has no parameter '${key}'.`);
  return compact({
    name: location === 'path' ? variable?.name : key,
    in: location,
    ...fromValue(key, location, rest, context),
    allowEmptyValue: location === 'query' ? allowEmptyValue : undefined,
    required: location === 'path' || isRequired,
  }) as Parameter;
}

/** An OpenAPI 3 response header in Swagger 2.0's form. */
export function fromHeader(name: string, written: unknown, context: OperationContext): SimpleValue {
  const { required: _, ...source } =
    translatable('a header', written as ParameterObject, HEADER_RULES, context) ?? {};
  return fromValue(name, 'header', source, context);
}

/** The properties of a form's schema as formData parameters. */
export function fromForm(
  schema: Schema,
  encodings: Record<string, unknown>,
  context: OperationContext,
): Parameter[] {
  const { properties = {}, required: names = [] } = context.contentOf(schema);
  for (const name of Object.keys(encodings).filter((key) => !Object.hasOwn(properties, key))) {
    leaveOut(context, `The form has no field '${name}' for its encoding.`);
  }
  return Object.entries(properties).map(([name, property]) => {
    const written = (getOwn(encodings, name) ?? {}) as ParameterObject;
    const encoding = translatable(`the encoding of '${name}'`, written, STYLE_RULES, context) ?? {};
    const value = simplify(name, 'formData', withFiles(property), encoding, context);
    return { name, in: 'formData', ...value, required: names.includes(name) } as Parameter;
  });
}

function withFiles(schema: Schema): Schema {
  const { format, ...rest } = schema;
  if (format === 'binary') return { ...rest, type: 'file' };
  return isObject(schema.items) ? { ...schema, items: withFiles(schema.items as Schema) } : schema;
}

function fromValue(
  name: string,
  location: string,
  source: ParameterObject,
  context: OperationContext,
): SimpleValue {
  const { schema = {}, style: _, explode: __, example, deprecated, ...rest } = source;
  const value = simplify(name, location, fromSchema(schema, context), source, context);
  return {
    ...value,
    ...compact({ ...rest, 'x-example': example, 'x-deprecated': deprecated }),
  } as SimpleValue;
}

function simplify(
  name: string,
  location: string,
  schema: Schema,
  { style, explode }: ParameterObject,
  context: OperationContext,
): SimpleValue {
  const value = toSimpleValue(schema, context.contentOf);
  if (!value)
    context.warn(
      `'${name}' is an object, which Swagger 2.0 cannot put in a ${location}. It is described as text.`,
      'untranslatable',
    );
  if (value?.type !== 'array') return { type: 'string', ...value };
  const repeats = (location === 'query' || location === 'formData') && explode !== false;
  return { ...value, collectionFormat: DELIMITED[String(style)] ?? (repeats ? 'multi' : 'csv') };
}
