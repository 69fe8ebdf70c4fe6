import { keysOfReference } from '../../../model/references';
import type { Reference, Schema, SwaggerDocument } from '../../../model/swagger';
import { visit, type Place } from '../../../model/visit';
import type { Route } from '../../../scanner/route';
import { append } from '../../../support/lists';

/** One reference to a model. */
export interface ModelUse {
  node: Reference;
  /** The schema that has the reference as the only part of its `allOf`, in order to describe it or make it nullable. */
  holder: Schema | undefined;
  /** Whether the model's schema could replace the reference. A discriminator's mapping, for one, needs a name. */
  isInlinable: boolean;
  /** The discriminator value that selects the model, if the reference is in a discriminator's mapping. */
  tag: string | undefined;
  /** The model that contains the reference, if it is in `definitions`. */
  container: string | undefined;
  /** The route whose operation contains the reference. */
  route: Route | undefined;
  /** The status of the response that contains the reference. */
  status: string | undefined;
  /** The nearest property that contains the reference. */
  property: string | undefined;
  /** Whether the reference is the element of an array or a map. */
  isElement: boolean;
}

/** The references to the models of a document, by the model's name. */
export function listUses(document: SwaggerDocument, routes: readonly Route[] = []): Map<string, ModelUse[]> {
  const routesByKeys = new Map(routes.map((route) => [`paths ${route.path} ${route.method}`, route]));
  const uses = new Map<string, ModelUse[]>();
  const holders = new Map<object | undefined, Schema>();
  const add = (node: Reference, place: Place, isSchema: boolean): void => {
    const [section, name, ...deeper] = keysOfReference(node.$ref) ?? [];
    if (section !== 'definitions' || name === undefined) return;
    const keys = place.keys.map(String);
    const isInMapping = keys.at(-2) === 'mapping' && keys.at(-3) === 'discriminator';
    append(uses, name, {
      node,
      holder: holders.get(node),
      isInlinable: isSchema && !isInMapping && deeper.length === 0,
      tag: isInMapping ? keys.at(-1) : undefined,
      container: keys[0] === 'definitions' ? keys[1] : undefined,
      route: routesByKeys.get(keys.slice(0, 3).join(' ')),
      status: statusAt(keys),
      ...positionInSchema(keys),
    });
  };
  visit(document, {
    schema(schema) {
      if (schema.allOf?.length === 1) holders.set(schema.allOf[0], schema);
    },
    reference: (node, place) => add(node, place, true),
    embeddedReference: (node, place) => add(node, place, false),
  });
  return uses;
}

/** An operation has its responses at `paths/…/get/responses`, and its status ranges under its `x-openapi`. */
function statusAt([section, _path, _method, ...keys]: string[]): string | undefined {
  const [field, status] = keys[0] === 'x-openapi' ? keys.slice(1) : keys;
  return section === 'paths' && field === 'responses' ? status : undefined;
}

function positionInSchema(keys: string[]): Pick<ModelUse, 'property' | 'isElement'> {
  const index = keys.slice(0, -1).lastIndexOf('properties');
  const below = index < 0 ? keys : keys.slice(index + 2);
  return {
    property: index < 0 ? undefined : keys[index + 1],
    isElement: below.includes('items') || below.includes('additionalProperties'),
  };
}
