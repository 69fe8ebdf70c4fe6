// Normalizes an OpenAPI 3 document, so that different ways to write the same thing compare equal. It shares no code with the library.

const SUBSCHEMAS = [
  'items',
  'additionalProperties',
  'not',
  'if',
  'then',
  'else',
  'contains',
  'propertyNames',
  'unevaluatedProperties',
  'unevaluatedItems',
  'contentSchema',
];
const SCHEMA_LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
const SCHEMA_MAPS = ['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions'];

const mapValues = (object, convert) =>
  Object.fromEntries(Object.entries<any>(object).map(([key, value]) => [key, convert(value, key)]));
const isEmpty = (value) => typeof value === 'object' && value !== null && Object.keys(value).length === 0;
const isNull = (schema) =>
  JSON.stringify(schema) === '{"type":["null"]}' ||
  (schema.type?.includes('null') && schema.allOf?.some(isNull));

function at(document, reference: string) {
  const keys = decodeURIComponent(reference).split('/').slice(1);
  return keys.reduce((node, key) => node?.[key.replaceAll('~1', '/').replaceAll('~0', '~')], document);
}

function schemaMeaning(written, isShared: (reference: string) => boolean) {
  if (typeof written !== 'object' || written === null) return written === false ? { not: {} } : {};
  const even = (child) => schemaMeaning(child, isShared);
  const { nullable, const: constant, example, 'x-discriminator-value': _, ...schema } = written;
  for (const key of SUBSCHEMAS) if (key in schema) schema[key] = even(schema[key]);
  for (const key of SCHEMA_LISTS) if (schema[key]) schema[key] = schema[key].map(even);
  for (const key of SCHEMA_MAPS) if (schema[key]) schema[key] = mapValues(schema[key], even);
  if ('const' in written) schema.enum = [constant];
  if (example !== undefined) schema.examples ??= [example];
  if (schema.enum) schema.enum = [...new Set(schema.enum.map((value) => JSON.stringify(value)))];
  if (schema.type) schema.type = [schema.type, nullable === true ? 'null' : []].flat(2).sort();
  if (String(schema.enum) === 'null' && schema.type?.includes('null') !== false) {
    schema.type = ['null'];
    delete schema.enum;
  }
  for (const key of ['items', 'required']) if (isEmpty(schema[key])) delete schema[key];
  for (const bound of ['Minimum', 'Maximum']) {
    const [inclusive, exclusive] = [bound.toLowerCase(), `exclusive${bound}`];
    if (schema[exclusive] === true && inclusive in schema) schema[exclusive] = schema[inclusive];
    if (typeof schema[exclusive] === 'boolean') delete schema[exclusive];
    else if (schema[exclusive] === schema[inclusive]) delete schema[inclusive];
  }
  if (schema.discriminator?.mapping)
    schema.discriminator = {
      ...schema.discriminator,
      mapping: mapValues(schema.discriminator.mapping, (target) => target.split('/').at(-1)),
    };
  if (schema.$ref) {
    schema.allOf = [
      { ref: isShared(schema.$ref) ? schema.$ref : 'a part of another schema' },
      ...(schema.allOf ?? []),
    ];
    delete schema.$ref;
  }
  if (schema.allOf)
    schema.allOf = schema.allOf.flatMap((part) =>
      String(Object.keys(part)) === 'allOf' ? part.allOf : part,
    );
  for (const key of ['oneOf', 'anyOf']) {
    const alternatives = schema[key] ?? [];
    const onlyTypes =
      alternatives.length > 0 &&
      !schema.type &&
      alternatives.every((each) => String(Object.keys(each)) === 'type');
    if (onlyTypes) schema.type = [...new Set(alternatives.flatMap(({ type }) => type))].sort();
    if (onlyTypes) delete schema[key];
  }
  const others = (schema.anyOf ?? schema.oneOf)?.filter((each) => !isNull(each));
  const [keyword] = ['anyOf', 'oneOf'].filter((key) => schema[key]);
  if (others && others.length < schema[keyword].length) {
    delete schema[keyword];
    const merged = { ...schema, ...(others.length === 1 ? others[0] : { [keyword]: others }) };
    return merged.type
      ? { ...merged, type: [...new Set([...merged.type, 'null'])].sort() }
      : { ...merged, orNull: true };
  }
  if (nullable === true && !schema.type && (schema.allOf ?? schema.oneOf ?? schema.anyOf))
    schema.orNull = true;
  return schema;
}

/** Equal for documents that mean the same. References to components stay, so their names must survive too. */
export function meaningOf(document, original = document) {
  const shared = Object.keys(original.components?.schemas ?? {});
  const isShared = (reference: string) =>
    !reference.startsWith('#') ||
    shared.some((name) => decodeURIComponent(reference) === `#/components/schemas/${name}`);
  const even = (node, key: string, parentKey = '') => {
    if (
      typeof node !== 'object' ||
      node === null ||
      (/^(x-|example$|value$)/.test(key) && !/^(headers|properties)$/.test(parentKey))
    )
      return node;
    if (key === 'schema' || parentKey === 'schemas') return schemaMeaning(node, isShared);
    if (Array.isArray(node)) {
      const list = node.map((each) => even(each, '', key));
      return key === 'parameters'
        ? list.sort((a, b) => `${a.in}${a.name}${a.$ref}`.localeCompare(`${b.in}${b.name}${b.$ref}`))
        : list;
    }
    if (node.$ref?.startsWith?.('#/paths/') || node.$ref?.startsWith?.('#/components/pathItems/')) {
      const { $ref, ...own } = node;
      return even({ ...at(document, $ref), ...own }, key, parentKey);
    }
    const result = mapValues(node, (value, field) => even(value, field, key));
    const style =
      result.in === 'path' || result.in === 'header' || parentKey === 'headers' ? 'simple' : 'form';
    if (result.explode === ((result.style ?? style) === 'form')) delete result.explode;
    if (result.style === style) delete result.style;
    if (result.required === false) delete result.required;
    for (const [field, value] of Object.entries(result)) {
      const saysNothing =
        key === 'encoding' ||
        key === 'components' ||
        ['encoding', 'parameters', 'components', 'paths', 'servers'].includes(field);
      if (saysNothing && isEmpty(value)) delete result[field];
    }
    return result;
  };
  const schemas = Object.fromEntries(shared.map((name) => [name, document.components.schemas[name]]));
  return even(
    { ...document, openapi: document.openapi.slice(0, 3), components: { ...document.components, schemas } },
    '',
  );
}
