import { isExtension, isObject } from '../support/json';
import { toPointer } from '../support/pointer';
import { childAt, type Child, type Kind, type OpenApiKind } from './grammar';
import { DEFINITIONS, isReference } from './references';
import type * as Swagger from './swagger';

/** Where a node is in its document. */
export interface Place {
  /** The key or index under which its parent holds it. */
  readonly key: string | number;
  /** The place of the object or array that holds it. */
  readonly parent: Place | undefined;
  /** The keys from the root down to it. */
  readonly keys: (string | number)[];
  /** The keys as a JSON Pointer, such as `/paths/~1users/get`. */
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
  /** A reference to a definition inside another tool's extension, or to a component inside `x-openapi`. */
  embeddedReference: Swagger.Reference;
}

/** Callbacks by kind of node. Each may edit its node; the children visited are the edited ones. */
export type Visitor = { [Kind in keyof NodeKinds]?: (node: NodeKinds[Kind], place: Place) => void };

/** A place that computes its keys and pointer on demand, as most visitors never read them. */
class LinkedPlace implements Place {
  constructor(
    readonly parent: Place | undefined,
    readonly key: string | number,
  ) {}

  get keys(): (string | number)[] {
    if (!this.parent) return [];
    const { keys } = this.parent;
    keys.push(this.key);
    return keys;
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

/** Callbacks for the kinds of both versions. */
export type AnyVisitor = Visitor & {
  [Name in OpenApiKind]?: (node: Record<string, unknown>, place: Place) => void;
};

/** Walks a document of any version. In OpenAPI 3, a schema is visited as `keywords3`, and a reference as `embeddedReference`. */
export function visitAnyVersion(document: Record<string, unknown>, visitor: AnyVisitor): void {
  if (document.swagger !== undefined || !('openapi' in document))
    return visitNode('document', document, visitor);
  const inOpenApi = { ...visitor, isOpenApi: true };
  visitNode('document3', document, inOpenApi);
  visitField({ kind: 'info', holds: 'nodes' }, document.info, inOpenApi, new LinkedPlace(ROOT, 'info'));
  visitField({ kind: 'tag', holds: 'nodes' }, document.tags, inOpenApi, new LinkedPlace(ROOT, 'tags'));
}

/** Walks one part of a document. Places count from that part. */
export function visitNode(listed: Kind, node: unknown, visitor: AnyVisitor, place: Place = ROOT): void {
  if (!isObject(node)) return;
  const kind = listed === 'schema' && 'isOpenApi' in visitor ? 'keywords3' : listed;
  const callbacks = visitor as Record<string, ((node: object, place: Place) => void) | undefined>;
  const onlyReference = (kind === 'parameter' || kind === 'response') && isReference(node);
  if (!onlyReference) callbacks[kind]?.(node, place);
  if (isReference(node)) callbacks[kind.endsWith('3') ? 'embeddedReference' : 'reference']?.(node, place);
  for (const key in node) {
    const value = node[key];
    if (typeof value !== 'object') continue;
    const child = childAt(kind, key);
    if (child) visitField(child, value, visitor, new LinkedPlace(place, key));
    else if (
      visitor.embeddedReference &&
      !('isOpenApi' in visitor) &&
      isExtension(key) &&
      !key.includes('example')
    ) {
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
    for (const key of Object.keys(value)) {
      if (holds === 'extensible' && isExtension(key)) continue;
      visitNode(kind, value[key], visitor, new LinkedPlace(place, key));
    }
  }
}
