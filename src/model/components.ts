import { getOwn, isEmptyObject, isObject } from '../support/json';
import { toPointer, valueAt } from '../support/pointer';
import { childAt, type Kind } from './grammar';
import { keysOfReference } from './references';
import { OVERLAY, overlayOf } from './overlay';
import type { Reference, Schema, SwaggerDocument } from './swagger';
import { visitNode, type Place } from './visit';

/** A component (a definition, or a shared parameter, response and so on) by its JSON Pointer: `/definitions/User`. */
export type ComponentId = string;

/** The sections that hold components, each with the kind of object in it. */
const SECTIONS: [keys: string[], kind: Kind][] = [
  [['definitions'], 'schema'],
  [['parameters'], 'parameter'],
  [['responses'], 'response'],
  ...[
    'responses',
    'parameters',
    'examples',
    'requestBodies',
    'headers',
    'links',
    'callbacks',
    'pathItems',
  ].map((section): [string[], Kind] => [
    [OVERLAY, 'components', section],
    childAt('components3', section)?.kind ?? 'example3',
  ]),
];

/** The id of a definition. */
export function definitionId(name: string): ComponentId {
  return toPointer(['definitions', name]);
}

/** The definition that a reference names, if it names a whole one. */
export function definitionName(reference: string | undefined): string | undefined {
  const keys = reference === undefined ? undefined : keysOfReference(reference);
  return keys?.length === 2 && keys[0] === 'definitions' ? keys[1] : undefined;
}

/** For each definition with a discriminator, the definitions that extend it, directly or not. */
export function findSubtypes(definitions: Record<string, Schema> = {}): Map<string, string[]> {
  const subtypes = new Map<string, string[]>();
  const parentsOf = (name: string): string[] =>
    (getOwn(definitions, name)?.allOf ?? []).flatMap((part) => definitionName(part.$ref) ?? []);
  for (const [name, schema] of Object.entries(definitions))
    if (schema?.discriminator ?? overlayOf(schema)?.discriminator) subtypes.set(name, []);
  for (const name of subtypes.size > 0 ? Object.keys(definitions) : []) {
    const ancestors = new Set(parentsOf(name));
    for (const ancestor of ancestors) {
      subtypes.get(ancestor)?.push(name);
      for (const parent of parentsOf(ancestor)) ancestors.add(parent);
    }
  }
  return subtypes;
}

/**
 * The components that are reachable from `root` and from the given components. A schema with a discriminator reaches
 * its subtypes; `siblings` says whether it also does when it is reached only through a subtype's `allOf`.
 */
export function reachComponents(
  document: SwaggerDocument,
  from: { root: Partial<SwaggerDocument>; components?: Iterable<ComponentId>; siblings: boolean },
): Set<ComponentId> {
  const reached = new Set<ComponentId>(from.components);
  const subtypes = findSubtypes(document.definitions);
  const components = componentsOf(document);
  const reference = ({ $ref }: Reference, place: Place): void => {
    const keys = keysOfReference($ref) ?? [];
    reached.add(toPointer(keys.slice(0, keys[0] === OVERLAY ? 4 : 2)));
    const [section, name = ''] = keys;
    const asBase = place.parent?.key === 'allOf' && place.keys.length === 2;
    if (section !== 'definitions' || (asBase && !from.siblings)) return;
    for (const subtype of subtypes.get(name) ?? []) reached.add(definitionId(subtype));
  };
  const visitor = { reference, embeddedReference: reference };
  visitNode('document', from.root, visitor);
  for (const id of reached) {
    const component = components.get(id);
    if (component) visitNode(component.kind, valueAt(document, component.keys), visitor);
  }
  return reached;
}

/** Deletes, in place, the candidates that nothing else in the document uses. */
export function deleteUnused(document: SwaggerDocument, candidates: ReadonlySet<ComponentId>): void {
  const components = componentsOf(document);
  const others = [...components.keys()].filter((id) => !candidates.has(id));
  const { definitions: _, parameters: __, responses: ___, ...rest } = document;
  const root = { ...rest, [OVERLAY]: { ...overlayOf(document), components: undefined } };
  const used = reachComponents(document, { root, components: others, siblings: false });
  for (const [id, { keys }] of components) {
    if (candidates.has(id) && !used.has(id)) deleteAt(document, keys);
  }
  for (const [keys] of SECTIONS) {
    const wasTouched = [...candidates].some((id) => id.startsWith(`${toPointer(keys)}/`));
    if (wasTouched && isEmptyObject(valueAt(document, keys))) deleteAt(document, keys);
  }
}

function componentsOf(document: SwaggerDocument): Map<ComponentId, { keys: string[]; kind: Kind }> {
  const components = SECTIONS.flatMap(([section, kind]) =>
    Object.keys(valueAt(document, section) ?? {}).map((name) => ({ keys: [...section, name], kind })),
  );
  return new Map(components.map((component) => [toPointer(component.keys), component]));
}

function deleteAt(root: object, keys: string[]): void {
  const holder = valueAt(root, keys.slice(0, -1));
  if (isObject(holder)) delete holder[keys.at(-1) ?? ''];
}
