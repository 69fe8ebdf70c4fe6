import type { ApiImplicitParamOptions } from '../../../decorators/requests';
import { parameterKey } from '../../../model/operations';
import { addOverlay, overlayOf } from '../../../model/overlay';
import { toSimpleValue, type SimpleValue } from '../../../model/simple-values';
import type { CookieParameter, Parameter, Reference, Schema } from '../../../model/swagger';
import { pathVariableNamed } from '../../../scanner/route';
import { serverOf } from '../../../scanner/server';
import { suggest } from '../../../support/wording';
import type { OperationContext } from '../../core/plugins';
import { addParameterExamples, keepForOpenApi } from './parameter-overlay';

type AnyParameter = Parameter | CookieParameter;

/** A parameter's name, location and other fields that are not part of its schema. */
export interface Placement extends Pick<
  ApiImplicitParamOptions,
  'name' | 'in' | 'required' | 'collectionFormat' | 'examples' | 'style'
> {
  /** For a parameter that is sent as JSON text, the schema of that JSON. */
  json?: Schema;
}

/** Keywords that are dropped when a parameter is given another type. */
const TIED_TO_TYPE = ['format', 'items', 'collectionFormat', 'enum', 'default'] as const;

/** Adds a parameter with this schema to the operation, or builds on the one of that name and location. */
export function placeParameter(context: OperationContext, placement: Placement, schema: Schema): void {
  if (placement.style) return placeDeepObject(context, placement, schema);
  const { operation } = context;
  const location = placement.in;
  const name = location === 'path' ? templateName(context, placement.name) : placement.name;
  const value =
    location === 'body' ? bodyValue(schema) : simpleValue(context, placement.name, location, schema);
  if (name === undefined || !value) return;

  const list: (AnyParameter | Reference)[] =
    location === 'cookie' ? (operation['x-cookies'] ??= []) : (operation.parameters ??= []);
  const earlier = findSame(list, location, name);
  const parameter = (earlier ?? { name, in: location }) as AnyParameter & SimpleValue;
  if (earlier && value.type && value.type !== parameter.type) forgetType(parameter);
  Object.assign(parameter, value);
  parameter.required = parameter.required === true || placement.required === true || location === 'path';
  if (location !== 'body') parameter.type ??= 'string';
  if (parameter.type === 'array') setCollectionFormat(context, parameter, placement);
  if (location !== 'body') keepForOpenApi(parameter, placement, schema);
  if (placement.examples)
    addParameterExamples(context, parameter, placement.examples, placement.json ?? schema);
  if (!earlier) list.push(parameter);

  const conflicting = location === 'body' ? 'formData' : location === 'formData' ? 'body' : undefined;
  if (conflicting && list.some((other) => 'in' in other && other.in === conflicting)) {
    context.fail(
      `'${name}' cannot be added: an operation has a body or formData parameters, never both.`,
      'conflict',
    );
  }
}

/** Adds a `deepObject` parameter. Swagger has no objects in a query, so it gets a string with a description. */
function placeDeepObject(
  context: OperationContext,
  { style, ...placement }: Placement,
  schema: Schema,
): void {
  const { operation, route, contentOf, warn, fail } = context;
  const { name } = placement;
  if (placement.in !== 'query' || toSimpleValue(schema, contentOf)?.type)
    return fail(
      `'${name}': style 'deepObject' fits only an object in a query. Give it a class or properties.`,
      'invalid-option',
    );
  const { description, ...object } = schema;
  const [key = 'key'] = Object.keys(contentOf(schema).properties ?? {});
  const note = `An object, with each key in brackets: \`${name}[${key}]=…\`.`;
  placeParameter(context, placement, {
    type: 'string',
    description: [description, note].filter(Boolean).join('\n\n'),
  });
  const parameter = findSame(operation.parameters ?? [], 'query', name);
  if (parameter) addOverlay(parameter, { style, explode: true, schema: object });
  if (parameter) delete overlayOf(parameter)?.content;

  const server = serverOf(route.driver);
  const remedy =
    server === 'koa'
      ? 'Koa reads no brackets in a query, unless a package such as koa-qs is added'
      : "Express 5 reads brackets in a query only after app.set('query parser', 'extended')";
  if (server !== 'express 4') warn(`'${name}' is a deepObject, but ${remedy}.`, 'unread-brackets');
}

/** Converts a schema for a parameter or header. If it cannot be one, reports that and returns undefined. */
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

/** Finds an existing parameter. There is one body whatever its name, and header names ignore letter case. */
function findSame(
  list: (AnyParameter | Reference)[],
  location: Placement['in'],
  name: string,
): AnyParameter | undefined {
  const isSame = (other: AnyParameter | Reference): other is AnyParameter =>
    'in' in other &&
    other.in === location &&
    (location === 'body' || parameterKey(other) === parameterKey({ name, in: location }));
  return list.find(isSame);
}

function forgetType(parameter: SimpleValue): void {
  for (const key of TIED_TO_TYPE) if (key in parameter) delete parameter[key];
}

function templateName({ route, fail }: OperationContext, name: string): string | undefined {
  const variable = pathVariableNamed(name, route);
  if (variable) return variable.name;
  const known = route.pathParams.map((each) => each.key ?? each.name);
  fail(`The path has no parameter '${name}'. ${suggest(name, known)}`, 'unknown-parameter');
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
