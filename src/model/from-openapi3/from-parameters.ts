import { compact, getOwn, isExtension, pickFields } from '../../support/json';
import type { OpenApiHeader, OpenApiMediaType, OpenApiParameter } from '../openapi';
import { overlayOf, withOverlay } from '../overlay';
import { holdsBytes, itemsOf } from '../schema-kinds';
import { toSimpleValue, type SimpleValue } from '../simple-values';
import type { HasOverlay, CookieParameter, Header, Reference, Schema, SimpleParameter } from '../swagger';
import { convertHeader, convertParameter, SCHEMA_EXTENSIONS } from '../to-openapi3/to-parameters';
import { extensionsOf, firstExampleOf, followComponent, type Translation } from './translation';

type Styled = Pick<OpenApiHeader, 'style' | 'explode'>;

const DELIMITED: Record<string, SimpleValue['collectionFormat']> = {
  spaceDelimited: 'ssv',
  pipeDelimited: 'pipes',
};

/** An OpenAPI 3 parameter in Swagger 2.0's form. */
export function fromParameter(
  written: OpenApiParameter,
  translation: Translation,
): SimpleParameter | CookieParameter {
  const { name, in: location, required, allowEmptyValue } = written;
  const nearest = compact({
    name,
    in: location,
    ...fromValue(written, location, translation),
    allowEmptyValue: location === 'query' ? allowEmptyValue : undefined,
    required: location === 'path' || required,
  }) as SimpleParameter;
  return withValueOverlay(
    nearest,
    convertParameter(nearest),
    { ...written, required: nearest.required },
    location,
  );
}

/** An OpenAPI 3 response header in Swagger 2.0's form. */
export function fromHeader(written: OpenApiHeader | Reference, translation: Translation): Header {
  const header = followComponent<OpenApiHeader>(written, translation) ?? {};
  const nearest = fromValue(header, 'header', translation) as Header;
  return withValueOverlay(nearest, convertHeader(nearest), written as Styled, 'header');
}

/** The default of `explode` depends on `style`, so the two are compared as written once either differs. */
function withValueOverlay<Nearest extends HasOverlay>(
  nearest: Nearest,
  converted: OpenApiHeader,
  wanted: OpenApiHeader,
  location: string,
): Nearest {
  const [own, other] = [withoutDefaults(converted, location), withoutDefaults(wanted, location)];
  if (own.style === other.style && own.explode === other.explode) return withOverlay(nearest, own, other);
  const styleOf = ({ style, explode }: Styled): Styled => ({ style, explode });
  return withOverlay(nearest, { ...own, ...styleOf(converted) }, { ...other, ...styleOf(wanted) });
}

/** The properties of a form's schema as formData parameters. */
export function fromForm(
  { schema = {}, encoding }: OpenApiMediaType,
  translation: Translation,
): SimpleParameter[] {
  const { properties = {}, required = [] } = translation.contentOf(schema);
  return Object.entries(properties).map(([name, property]) => {
    const value = nearestValue(
      withFiles(property, translation),
      'formData',
      getOwn(encoding, name) ?? {},
      translation,
    );
    return { name, in: 'formData', ...value, required: required.includes(name) } as SimpleParameter;
  });
}

/** A parameter, header or encoding without the fields that only repeat a default. */
export function withoutDefaults<Fields extends object>(fields: Fields, location: string): Fields {
  const usual = location === 'path' || location === 'header' ? 'simple' : 'form';
  const { style = usual } = fields as Styled;
  const defaults: Record<string, unknown> = { required: false, style: usual, explode: style === 'form' };
  const explicit = Object.entries(fields).filter(
    ([key, value]) => value !== undefined && value !== getOwn(defaults, key),
  );
  return Object.fromEntries(explicit) as Fields;
}

function withFiles(schema: Schema, translation: Translation): Schema {
  const content = translation.contentOf(schema);
  const { format: _, ...rest } = content;
  if (content.format === 'binary' || holdsBytes({ type: content.type, ...overlayOf(content) }))
    return { ...rest, type: 'file' };
  const items = itemsOf(schema);
  return items ? { ...schema, items: withFiles(items, translation) } : schema;
}

function fromValue(written: OpenApiHeader, location: string, translation: Translation): SimpleValue {
  const { schema, description, deprecated } = written;
  const value = schema ? nearestValue(schema, location, written, translation) : { type: 'string' as const };
  const example = firstExampleOf(written, translation);
  // The schema's own extensions stay in the overlay, or converting back would move them to the parameter.
  const rules = pickFields(value, (key) => !isExtension(key) || SCHEMA_EXTENSIONS.includes(key));
  const extensions = extensionsOf(written);
  if (value.collectionFormat && value.collectionFormat === extensions['x-collectionFormat'])
    delete extensions['x-collectionFormat'];
  return compact({
    ...rules,
    description: description ?? value.description,
    'x-example': example,
    'x-deprecated': deprecated,
    ...extensions,
  });
}

/** Swagger has only scalars and lists outside a body, so anything else is text. */
function nearestValue(
  schema: Schema,
  location: string,
  { style, explode, 'x-collectionFormat': kept }: Styled & { 'x-collectionFormat'?: unknown },
  { contentOf }: Translation,
): SimpleValue {
  const value = toSimpleValue(schema, contentOf);
  if (!value) return compact({ type: 'string', description: schema.description });
  if (value.type !== 'array') return { type: 'string', ...value };
  const repeats = (location === 'query' || location === 'formData') && explode !== false;
  // `toOpenApi3` keeps a collection format that has no style as an extension.
  const restored = (['tsv', 'ssv', 'pipes'] as const).find(
    (format) => format === kept && style === undefined,
  );
  return { ...value, collectionFormat: restored ?? DELIMITED[String(style)] ?? (repeats ? 'multi' : 'csv') };
}
