import { compact, isExtension, unlessEmpty } from '../../support/json';
import { formMediaType, isFormMediaType, JSON_TYPE } from '../media-types';
import type {
  OpenApiHeader,
  OpenApiMediaType,
  OpenApiParameter,
  OpenApiRequestBody,
  OpenApiSchema,
} from '../openapi';
import { applyOverlay, NESTING, ownMediaTypesOf, OVERLAY } from '../overlay';
import type { CookieParameter, Header, Items, Parameter, Schema, SimpleParameter } from '../swagger';

type Simple = SimpleParameter | CookieParameter | Header;

const OUTSIDE_SCHEMA = ['name', 'in', 'description', 'required', 'allowEmptyValue', 'collectionFormat'];
/** The extensions of a parameter that belong to its schema in OpenAPI 3. */
export const SCHEMA_EXTENSIONS = ['x-nullable', 'x-enum-varnames', 'x-enum-descriptions'];
const FORM_STYLES: Record<string, OpenApiHeader> = {
  csv: { style: 'form', explode: false },
  multi: { style: 'form', explode: true },
  ssv: { style: 'spaceDelimited', explode: false },
  pipes: { style: 'pipeDelimited', explode: false },
};

/** A parameter outside the body. */
export function convertParameter(parameter: SimpleParameter | CookieParameter): OpenApiParameter {
  const { name, required, allowEmptyValue } = parameter;
  const location = parameter.in as OpenApiParameter['in'];
  return applyOverlay(compact({ name, in: location, required, allowEmptyValue, ...valueFields(parameter) }));
}

/** A response header. */
export function convertHeader(header: Header): OpenApiHeader {
  return applyOverlay(valueFields(header));
}

function valueFields(simple: Simple): OpenApiHeader {
  const { 'x-example': example, ...others } = ownExtensions(simple);
  const deprecated = typeof others['x-deprecated'] === 'boolean' ? others['x-deprecated'] : undefined;
  if (deprecated !== undefined) delete others['x-deprecated'];
  return compact({
    description: simple.description,
    deprecated,
    ...styleOf(simple),
    schema: schemaOf(simple) as OpenApiSchema,
    example,
    ...others,
  });
}

/** The request body that an operation's body or form parameters make. `ownTypes` are those of the operation's overlay. */
export function convertBody(
  parameters: Parameter[],
  consumes: string[] | undefined,
  ownTypes?: string[],
): OpenApiRequestBody | undefined {
  const body = parameters.find((parameter) => parameter.in === 'body');
  if (body) {
    const { name: _name, in: _in, schema, ...rest } = body;
    const types = ownTypes ?? ownMediaTypesOf(body) ?? unlessEmpty(consumes) ?? [JSON_TYPE];
    return applyOverlay(
      { ...rest, content: mediaFor(types, () => ({ schema: schema as OpenApiSchema })) },
      NESTING.body,
    );
  }
  const fields = parameters.filter((parameter): parameter is SimpleParameter => parameter.in === 'formData');
  return fields.length > 0
    ? convertForm(fields, ownTypes ?? consumes?.filter(isFormMediaType) ?? [])
    : undefined;
}

/** A `content` object with a body for each media type. */
export function mediaFor(
  types: string[],
  mediaOf: (type: string) => OpenApiMediaType,
): Record<string, OpenApiMediaType> {
  return Object.fromEntries(types.map((type) => [type, compact(mediaOf(type))]));
}

function convertForm(fields: SimpleParameter[], types: string[]): OpenApiRequestBody {
  const parts = fields.map(partOf);
  const required = parts.filter((part) => part.required).map(({ name }) => name);
  const schema = compact({
    type: 'object',
    properties: Object.fromEntries(parts.map((part) => [part.name, part.schema])),
    required: unlessEmpty(required),
  });
  const encoding = unlessEmpty(
    Object.fromEntries(parts.flatMap((part) => (part.encoding ? [[part.name, part.encoding]] : []))),
  );
  const implied = formMediaType(fields.some((field) => field.type === 'file'));
  const content = mediaFor(unlessEmpty(types) ?? [implied], () => ({ schema, encoding }));
  return required.length > 0 ? { required: true, content } : { content };
}

/** A field of a form. Its overlay may give the `schema` and the `encoding`. */
interface FormPart {
  name: string;
  required?: boolean;
  schema: Schema;
  encoding?: OpenApiHeader;
}

function partOf(field: SimpleParameter): FormPart {
  const { 'x-example': example, [OVERLAY]: overlay, ...others } = ownExtensions(field);
  const isMultiple = others['x-multiple'] === true;
  if (typeof others['x-multiple'] === 'boolean') delete others['x-multiple'];
  const value: Schema = isMultiple ? { type: 'array', items: schemaOf(field) } : schemaOf(field);
  const format = field.collectionFormat ?? 'csv';
  const encoding =
    field.type === 'array' ? { ...(FORM_STYLES[format] ?? { 'x-collectionFormat': format }) } : undefined;
  const part = applyOverlay({
    name: field.name,
    required: field.required,
    schema: value,
    encoding,
    [OVERLAY]: overlay,
  });
  const schema = compact({ ...part.schema, description: field.description, example, ...others });
  return { ...part, schema };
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
  if (simple.type === 'file') return { ...schema, type: 'string', format: 'binary' };
  if (!simple.items) return schema;
  // OpenAPI 3 has no style for an array within an array.
  const nested = compact({ 'x-collectionFormat': simple.items.collectionFormat });
  return { ...schema, items: { ...schemaOf(simple.items), ...ownExtensions(simple.items), ...nested } };
}

function ownExtensions(simple: Simple | Items): Record<`x-${string}`, unknown> {
  const isOwn = ([key]: [string, unknown]): boolean => isExtension(key) && !SCHEMA_EXTENSIONS.includes(key);
  return Object.fromEntries(Object.entries(simple).filter(isOwn));
}
