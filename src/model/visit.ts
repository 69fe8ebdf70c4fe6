import { isExtension, isObject } from '../support/json';
import { toPointer } from '../support/pointer';
import { HTTP_METHODS } from './operations';
import { DEFINITIONS } from './references';
import type * as Swagger from './swagger';

/** Where a node stands in its document. */
export interface Place {
  /** The key or index under which its parent holds it. */
  readonly key: string | number;
  /** The place of the object or array that holds it. */
  readonly parent: Place | undefined;
  /** The keys from the root down to it. */
  readonly keys: (string | number)[];
  /** The same as a JSON Pointer, such as `/paths/~1users/get`. */
  readonly pointer: string;
}

/** The kinds of node that a visitor can ask for. */
export interface NodeKinds {
  document: Swagger.SwaggerDocument;
  info: Swagger.Info;
  contact: Swagger.Contact;
  license: Swagger.License;
  pathItem: Swagger.PathItem;
  operation: Swagger.Operation;
  parameter: Swagger.Parameter;
  cookie: Swagger.CookieParameter;
  items: Swagger.Items;
  response: Swagger.Response;
  header: Swagger.Header;
  schema: Swagger.Schema;
  xml: Swagger.Xml;
  tag: Swagger.Tag;
  externalDocs: Swagger.ExternalDocs;
  securityScheme: Swagger.SecurityScheme;
  securityRequirement: Swagger.SecurityRequirement;
  /** Any node with a `$ref`. A schema or path item with one is visited under both kinds. */
  reference: Swagger.Reference;
  /** A reference to a definition, anywhere inside a vendor extension that is not one of apidocket's. */
  embeddedReference: Swagger.Reference;
}

/** Callbacks by kind of node. Each may edit its node; the children visited are the edited ones. */
export type Visitor = { [Kind in keyof NodeKinds]?: (node: NodeKinds[Kind], place: Place) => void };

type Kind = Exclude<keyof NodeKinds, 'reference' | 'embeddedReference'>;

/** A field holds nodes directly (one or a list), by name, or by name with extensions among them. */
interface Child {
  kind: Kind;
  holds: 'nodes' | 'named' | 'extensible';
}

const nodes = (kind: Kind): Child => ({ kind, holds: 'nodes' });
const named = (kind: Kind): Child => ({ kind, holds: 'named' });
const extensible = (kind: Kind): Child => ({ kind, holds: 'extensible' });
const fields = (children: Record<string, Child>): Map<string, Child> => new Map(Object.entries(children));

const CHILDREN: Partial<Record<Kind, Map<string, Child>>> = {
  document: fields({
    info: nodes('info'),
    paths: extensible('pathItem'),
    definitions: named('schema'),
    parameters: named('parameter'),
    responses: named('response'),
    securityDefinitions: named('securityScheme'),
    security: nodes('securityRequirement'),
    tags: nodes('tag'),
    externalDocs: nodes('externalDocs'),
  }),
  info: fields({ contact: nodes('contact'), license: nodes('license') }),
  pathItem: fields({
    ...Object.fromEntries(HTTP_METHODS.map((method) => [method, nodes('operation')])),
    parameters: nodes('parameter'),
  }),
  operation: fields({
    externalDocs: nodes('externalDocs'),
    parameters: nodes('parameter'),
    'x-cookies': nodes('cookie'),
    responses: extensible('response'),
    security: nodes('securityRequirement'),
  }),
  parameter: fields({ schema: nodes('schema'), items: nodes('items') }),
  cookie: fields({ items: nodes('items') }),
  items: fields({ items: nodes('items') }),
  header: fields({ items: nodes('items') }),
  response: fields({ schema: nodes('schema'), headers: named('header') }),
  schema: fields({
    items: nodes('schema'),
    properties: named('schema'),
    additionalProperties: nodes('schema'),
    allOf: nodes('schema'),
    'x-oneOf': nodes('schema'),
    'x-propertyNames': nodes('schema'),
    xml: nodes('xml'),
    externalDocs: nodes('externalDocs'),
  }),
  tag: fields({ externalDocs: nodes('externalDocs') }),
};

/** Keys and pointers are worked out only when asked for, as most visitors never ask. */
class LinkedPlace implements Place {
  constructor(
    readonly parent: Place | undefined,
    readonly key: string | number,
  ) {}

  get keys(): (string | number)[] {
    return this.parent ? [...this.parent.keys, this.key] : [];
  }

  get pointer(): string {
    return toPointer(this.keys);
  }
}

const ROOT = new LinkedPlace(undefined, '');

/**
 * Walks a document depth first, parents before children, and returns it. References are not
 * followed, and examples and defaults are data, never nodes.
 */
export function visit(document: Swagger.SwaggerDocument, visitor: Visitor): Swagger.SwaggerDocument {
  visitNode('document', document, visitor);
  return document;
}

/** Walks one part of a document. Places count from that part. */
export function visitNode(kind: Kind, node: unknown, visitor: Visitor, place: Place = ROOT): void {
  if (typeof node !== 'object' || node === null || Array.isArray(node)) return;
  const fields = node as Record<string, unknown>;
  const onlyReference = (kind === 'parameter' || kind === 'response') && typeof fields.$ref === 'string';
  if (!onlyReference) visitor[kind]?.(node as never, place);
  if (typeof fields.$ref === 'string') visitor.reference?.(node as never, place);
  for (const key in fields) {
    const value = fields[key];
    if (typeof value !== 'object') continue;
    const child = CHILDREN[kind]?.get(key);
    if (child) visitField(child, value, visitor, new LinkedPlace(place, key));
    else if (visitor.embeddedReference && isExtension(key) && !key.includes('example')) {
      visitEmbedded(value, visitor, new LinkedPlace(place, key));
    }
  }
}

function visitEmbedded(value: unknown, visitor: Visitor, place: Place): void {
  if (typeof value !== 'object' || value === null) return;
  if ('$ref' in value && String(value.$ref).startsWith(DEFINITIONS))
    visitor.embeddedReference?.(value as never, place);
  for (const [key, child] of Object.entries(value))
    visitEmbedded(child, visitor, new LinkedPlace(place, key));
}

function visitField({ kind, holds }: Child, value: unknown, visitor: Visitor, place: Place): void {
  if (Array.isArray(value)) {
    value.forEach((element, index) => visitNode(kind, element, visitor, new LinkedPlace(place, index)));
  } else if (holds === 'nodes') {
    visitNode(kind, value, visitor, place);
  } else if (isObject(value)) {
    for (const key in value) {
      if (holds === 'extensible' && isExtension(key)) continue;
      visitNode(kind, value[key], visitor, new LinkedPlace(place, key));
    }
  }
}
