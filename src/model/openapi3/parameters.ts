import { compact, isExtension } from '../../support/json';
import { formMediaType, isFormMediaType, JSON_TYPE } from '../media-types';
import type { OpenApiHeader, OpenApiMediaType, OpenApiParameter, OpenApiRequestBody } from '../openapi';
import type { CookieParameter, Header, Items, Parameter, Schema, SimpleParameter } from '../swagger';
import type { Conversion } from './conversion';
import { convertSchema } from './schema';

type Simple = SimpleParameter | CookieParameter | Header;

const OUTSIDE_SCHEMA = ['name', 'in', 'description', 'required', 'allowEmptyValue', 'collectionFormat'];
const SCHEMA_EXTENSIONS = ['x-nullable', 'x-enum-varnames'];
const FORM_STYLES: Record<string, OpenApiHeader> = {
  csv: { style: 'form', explode: false },
  multi: { style: 'form', explode: true },
  ssv: { style: 'spaceDelimited', explode: false },
  pipes: { style: 'pipeDelimited', explode: false },
};

/** A parameter outside the body. */
export function convertParameter(
  parameter: SimpleParameter | CookieParameter,
  conversion: Conversion,
): OpenApiParameter {
  const { name, required, allowEmptyValue } = parameter;
  const location = parameter.in as OpenApiParameter['in'];
  return compact({ name, in: location, required, allowEmptyValue, ...convertHeader(parameter, conversion) });
}

/** A response header, or the part that a parameter shares with one. */
export function convertHeader(simple: Simple, conversion: Conversion): OpenApiHeader {
  const { 'x-example': example, 'x-deprecated': deprecated, ...others } = ownExtensions(simple);
  return compact({
    description: simple.description,
    deprecated: deprecated as boolean | undefined,
    ...styleOf(simple),
    schema: convertSchema(schemaOf(simple), conversion),
    example,
    ...others,
  });
}

/** The request body that an operation's body or form parameters make. */
export function convertBody(
  parameters: Parameter[],
  consumes: string[] | undefined,
  conversion: Conversion,
): OpenApiRequestBody | undefined {
  const body = parameters.find((parameter) => parameter.in === 'body');
  if (body) {
    const { name: _name, in: _in, schema, ...rest } = body;
    const types = consumes?.length ? consumes : [JSON_TYPE];
    return { ...rest, content: contentOf(types, () => ({ schema: convertSchema(schema, conversion) })) };
  }
  const fields = parameters.filter((parameter): parameter is SimpleParameter => parameter.in === 'formData');
  return fields.length > 0 ? convertForm(fields, consumes ?? [], conversion) : undefined;
}

/** A `content` object with a body for each media type. */
export function contentOf(
  types: string[],
  mediaOf: (type: string) => OpenApiMediaType,
): Record<string, OpenApiMediaType> {
  return Object.fromEntries(types.map((type) => [type, compact(mediaOf(type))]));
}

function convertForm(
  fields: SimpleParameter[],
  consumes: string[],
  conversion: Conversion,
): OpenApiRequestBody {
  const required = fields.filter((field) => field.required).map((field) => field.name);
  const schema: Schema = {
    type: 'object',
    properties: Object.fromEntries(fields.map((field) => [field.name, fieldSchema(field)])),
    ...(required.length > 0 && { required }),
  };
  const arrays = fields.filter((field) => field.type === 'array');
  const declared = consumes.filter(isFormMediaType);
  const implied = formMediaType(fields.some((field) => field.type === 'file'));
  const content = contentOf(declared.length > 0 ? declared : [implied], () => ({
    schema: convertSchema(schema, conversion),
    encoding: arrays.length > 0 ? Object.fromEntries(arrays.map(encodingOf)) : undefined,
  }));
  return required.length > 0 ? { required: true, content } : { content };
}

function encodingOf(field: SimpleParameter): [string, OpenApiHeader] {
  return [field.name, { ...FORM_STYLES[field.collectionFormat ?? 'csv'] }];
}

function fieldSchema(field: SimpleParameter): Schema {
  const { 'x-example': example, 'x-multiple': multiple, ...others } = ownExtensions(field);
  const schema: Schema = multiple ? { type: 'array', items: schemaOf(field) } : schemaOf(field);
  return compact({ ...schema, description: field.description, example, ...others });
}

function styleOf(simple: Simple): OpenApiHeader {
  if (simple.type !== 'array') return {};
  const format = simple.collectionFormat ?? 'csv';
  const location = 'in' in simple ? simple.in : 'header';
  if (format === 'csv' && (location === 'path' || location === 'header')) return { style: 'simple' };
  const style = location === 'query' || format === 'csv' ? FORM_STYLES[format] : undefined;
  return style ?? { 'x-collectionFormat': format };
}

function schemaOf(simple: Simple | Items): Schema {
  const inSchema = ([key]: [string, unknown]): boolean =>
    isExtension(key) ? SCHEMA_EXTENSIONS.includes(key) : !OUTSIDE_SCHEMA.includes(key);
  const schema = Object.fromEntries(Object.entries(simple).filter(inSchema)) as Schema;
  if (!simple.items) return schema;
  // OpenAPI 3 has no style for an array within an array.
  const nested = compact({ 'x-collectionFormat': simple.items.collectionFormat });
  return { ...schema, items: { ...schemaOf(simple.items), ...ownExtensions(simple.items), ...nested } };
}

function ownExtensions(simple: Simple | Items): Record<`x-${string}`, unknown> {
  const isOwn = ([key]: [string, unknown]): boolean => isExtension(key) && !SCHEMA_EXTENSIONS.includes(key);
  return Object.fromEntries(Object.entries(simple).filter(isOwn));
}
