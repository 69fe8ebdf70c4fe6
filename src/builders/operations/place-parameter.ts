import type { ApiImplicitParamOptions } from '../../decorators/requests';
import { parameterKey } from '../../model/operations';
import type { CookieParameter, Parameter, Schema } from '../../model/swagger';
import { findBy, plus } from '../../support/lists';
import { suggest } from '../../support/wording';
import type { OperationContext } from '../core/plugins';
import { toSimpleValue, type SimpleValue } from '../schemas/simple-values';

type AnyParameter = Parameter | CookieParameter;

/** Where a parameter goes, and what its schema cannot say. */
export type Placement = Pick<ApiImplicitParamOptions, 'name' | 'in' | 'required' | 'collectionFormat'>;

const TIED_TO_TYPE = new Set(['format', 'items', 'collectionFormat', 'enum', 'default']);

/** Adds a parameter with this schema to the operation, or builds on the one of that name and location. */
export function placeParameter(context: OperationContext, placement: Placement, schema: Schema): void {
  const { operation } = context;
  const location = placement.in;
  const name = location === 'path' ? templateName(context, placement.name) : placement.name;
  const value =
    location === 'body' ? bodyValue(schema) : simpleValue(context, placement.name, location, schema);
  if (name === undefined || !value) return;

  const field = location === 'cookie' ? 'x-cookies' : 'parameters';
  const list = (operation[field] ?? []) as AnyParameter[];
  const earlier = findSame(list, location, name);
  const parameter = (earlier ?? { name, in: location }) as AnyParameter & SimpleValue;
  if (earlier && value.type && value.type !== parameter.type) forgetType(parameter);
  Object.assign(parameter, value);
  parameter.required = parameter.required === true || placement.required === true || location === 'path';
  if (location !== 'body') parameter.type ??= 'string';
  if (parameter.type === 'array') setCollectionFormat(context, parameter, placement);
  if (!earlier) operation[field] = plus(list, parameter) as never;

  const rival = location === 'body' ? 'formData' : location === 'formData' ? 'body' : undefined;
  if (rival && findBy(list, 'in', rival)) {
    context.fail(
      `'${name}' cannot be added: an operation has a body or formData parameters, never both.`,
      'conflict',
    );
  }
}

/** A schema as a parameter or header; undefined, and a problem, if it cannot be one. */
export function simpleValue(
  context: OperationContext,
  name: string,
  location: string,
  schema: Schema,
): SimpleValue | undefined {
  const value = toSimpleValue(schema, context.contentOf);
  if (value && (value.type !== 'file' || location === 'formData')) return value;
  const message = `'${name}' is ${value ? 'a file' : 'an object'}, which cannot go in a ${location}: only scalars and arrays of them can. Use 'string', or move it to the body.`;
  context.fail(message, 'invalid-type');
  return undefined;
}

function bodyValue({ description, ...schema }: Schema): SimpleValue & { schema: Schema } {
  return description === undefined ? { schema } : { description, schema };
}

/** There is one body whatever its name, and header names ignore letter case. */
function findSame(list: AnyParameter[], location: Placement['in'], name: string): AnyParameter | undefined {
  for (let at = 0; at < list.length; at++) {
    const other = list[at] as AnyParameter;
    if (other.in !== location) continue;
    if (
      other.name === name ||
      location === 'body' ||
      parameterKey(other) === parameterKey({ name, in: location })
    )
      return other;
  }
  return undefined;
}

function forgetType(parameter: SimpleValue): void {
  for (const key in parameter) if (TIED_TO_TYPE.has(key)) delete parameter[key as keyof SimpleValue];
}

function templateName({ route: { pathParams }, fail }: OperationContext, name: string): string | undefined {
  const variable = findBy(pathParams, 'key', name) ?? findBy(pathParams, 'name', name);
  if (variable) return variable.name;
  fail(
    `The path has no parameter '${name}'. ${suggest(
      name,
      pathParams.map((each) => each.key ?? each.name),
    )}`,
    'unknown-parameter',
  );
  return undefined;
}

function setCollectionFormat(
  { fail }: OperationContext,
  parameter: SimpleValue,
  { name, in: location, collectionFormat }: Placement,
): void {
  const repeats = location === 'query' || location === 'formData';
  if (collectionFormat === 'multi' && !repeats) {
    fail(
      `'${name}': collectionFormat 'multi' fits only a query or form. Use 'csv' in a ${location}.`,
      'invalid-option',
    );
  }
  parameter.collectionFormat = collectionFormat ?? parameter.collectionFormat ?? (repeats ? 'multi' : 'csv');
}
