// Which objects hold which, in Swagger 2.0 and in OpenAPI 3. Every traversal uses these tables.
import { getOwn, isExtension, isObject, mapValues } from '../support/json';
import { HTTP_METHODS } from './operations';
import { OVERLAY } from './overlay';
import type { Schema } from './swagger';

/** The objects of Swagger 2.0. */
export type SwaggerKind =
  | 'document'
  | 'info'
  | 'contact'
  | 'license'
  | 'pathItem'
  | 'operation'
  | 'parameter'
  | 'cookie'
  | 'items'
  | 'response'
  | 'header'
  | 'schema'
  | 'xml'
  | 'tag'
  | 'externalDocs'
  | 'securityScheme'
  | 'securityRequirement';

/** The objects of OpenAPI 3. `keywords3` is a schema in OpenAPI 3's dialect. */
export type OpenApiKind = `${
  | 'document'
  | 'components'
  | 'pathItem'
  | 'operation'
  | 'callback'
  | 'parameter'
  | 'header'
  | 'requestBody'
  | 'response'
  | 'media'
  | 'encoding'
  | 'example'
  | 'link'
  | 'securityScheme'
  | 'keywords'
  | 'discriminator'}3`;

/** An object of either specification. */
export type Kind = SwaggerKind | OpenApiKind;

/** A field holds nodes directly (one or a list), by name, or by name with extensions among them. */
export interface Child {
  kind: Kind;
  holds: 'nodes' | 'named' | 'extensible';
}

const nodes = (kind: Kind): Child => ({ kind, holds: 'nodes' });
const named = (kind: Kind): Child => ({ kind, holds: 'named' });
const extensible = (kind: Kind): Child => ({ kind, holds: 'extensible' });
const each = (keys: readonly string[], child: Child): Record<string, Child> =>
  Object.fromEntries(keys.map((key) => [key, child]));

const VALUE = { schema: nodes('schema'), content: named('media3'), examples: named('example3') };
const ITEMS = { items: nodes('items') };

const FIELDS: Partial<Record<Kind, Record<string, Child>>> = {
  document: {
    info: nodes('info'),
    paths: extensible('pathItem'),
    definitions: named('schema'),
    parameters: named('parameter'),
    responses: named('response'),
    securityDefinitions: named('securityScheme'),
    security: nodes('securityRequirement'),
    tags: nodes('tag'),
    externalDocs: nodes('externalDocs'),
    [OVERLAY]: nodes('document3'),
  },
  info: { contact: nodes('contact'), license: nodes('license') },
  pathItem: {
    ...each(HTTP_METHODS, nodes('operation')),
    parameters: nodes('parameter'),
    [OVERLAY]: nodes('pathItem3'),
  },
  operation: {
    externalDocs: nodes('externalDocs'),
    parameters: nodes('parameter'),
    'x-cookies': nodes('cookie'),
    responses: extensible('response'),
    security: nodes('securityRequirement'),
    [OVERLAY]: nodes('operation3'),
  },
  parameter: { schema: nodes('schema'), ...ITEMS, [OVERLAY]: nodes('parameter3') },
  cookie: { ...ITEMS, [OVERLAY]: nodes('parameter3') },
  items: ITEMS,
  header: { ...ITEMS, [OVERLAY]: nodes('header3') },
  response: { schema: nodes('schema'), headers: named('header'), [OVERLAY]: nodes('response3') },
  schema: {
    ...each(['items', 'additionalProperties', 'allOf', 'x-oneOf', 'x-propertyNames'], nodes('schema')),
    properties: named('schema'),
    xml: nodes('xml'),
    externalDocs: nodes('externalDocs'),
    [OVERLAY]: nodes('keywords3'),
  },
  tag: { externalDocs: nodes('externalDocs') },

  document3: {
    paths: extensible('pathItem3'),
    webhooks: named('pathItem3'),
    components: nodes('components3'),
    security: nodes('securityRequirement'),
  },
  components3: {
    schemas: named('schema'),
    responses: named('response3'),
    parameters: named('parameter3'),
    examples: named('example3'),
    requestBodies: named('requestBody3'),
    headers: named('header3'),
    securitySchemes: named('securityScheme3'),
    links: named('link3'),
    callbacks: named('callback3'),
    pathItems: named('pathItem3'),
  },
  pathItem3: { ...each([...HTTP_METHODS, 'trace'], nodes('operation3')), parameters: nodes('parameter3') },
  operation3: {
    parameters: nodes('parameter3'),
    requestBody: nodes('requestBody3'),
    responses: extensible('response3'),
    callbacks: named('callback3'),
    security: nodes('securityRequirement'),
  },
  parameter3: VALUE,
  header3: VALUE,
  requestBody3: { content: named('media3') },
  response3: { headers: named('header3'), content: named('media3'), links: named('link3') },
  media3: { schema: nodes('schema'), examples: named('example3'), encoding: named('encoding3') },
  encoding3: { headers: named('header3') },
  keywords3: {
    ...each(
      [
        'items',
        'prefixItems',
        'contains',
        'unevaluatedItems',
        'additionalProperties',
        'unevaluatedProperties',
        'propertyNames',
      ],
      nodes('schema'),
    ),
    ...each(['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'contentSchema'], nodes('schema')),
    ...each(['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions'], named('schema')),
    discriminator: nodes('discriminator3'),
  },
  // In an overlay, each target of a mapping is a reference object, so that it is linked like any other reference.
  discriminator3: { mapping: named('schema') },
};

const PATH_ITEM = nodes('pathItem3');

/** What a field of an object holds, if it holds objects of the specification. */
export function childAt(kind: Kind, field: string): Child | undefined {
  if (kind === 'callback3') return isExtension(field) ? undefined : PATH_ITEM;
  return getOwn(FIELDS[kind], field);
}

/** A copy of an object with each of its children replaced. */
export function mapChildren<Parent>(
  kind: Kind,
  node: Parent,
  convert: (child: unknown, kind: Kind) => unknown,
): Parent {
  if (!isObject(node)) return node;
  const fields = mapValues(node, (value, field) => {
    const child = childAt(kind, field);
    if (!child || value === null || value === undefined) return value;
    if (Array.isArray(value))
      return child.holds === 'nodes' ? value.map((element) => convert(element, child.kind)) : value;
    if (child.holds === 'nodes') return convert(value, child.kind);
    if (!isObject(value)) return value;
    return mapValues(value, (entry, key) =>
      child.holds === 'extensible' && isExtension(key) ? entry : convert(entry, child.kind),
    );
  });
  return fields as Parent;
}

/** A copy of an object with each of its outermost schemas converted. */
export function mapSchemas<Parent>(kind: Kind, node: Parent, convert: (schema: Schema) => unknown): Parent {
  return mapChildren(kind, node, (child, childKind) =>
    childKind === 'schema' ? convert(child as Schema) : mapSchemas(childKind, child, convert),
  );
}

/** The kind of the object at a path of keys: `container` for a map of objects, and undefined for data or an extension. */
export function kindAt(root: Kind, keys: readonly string[]): Kind | 'container' | undefined {
  let kind = root;
  for (let at = 0; at < keys.length; at++) {
    const child = childAt(kind === 'schema' && root === 'document3' ? 'keywords3' : kind, keys[at] ?? '');
    if (!child) return undefined;
    kind = child.kind;
    if (child.holds !== 'nodes' && at === keys.length - 1) return 'container';
    if (child.holds === 'extensible' && isExtension(keys[at + 1] ?? '')) return undefined;
    if (child.holds !== 'nodes' || /^\d+$/.test(keys[at + 1] ?? '')) at++;
  }
  return kind;
}
