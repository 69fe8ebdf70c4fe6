import { getOwn } from '../support/json';
import { keysOfReference } from './references';
import type { Reference, Schema, SwaggerDocument } from './swagger';
import { visitNode, type Place } from './visit';

const SECTIONS = { definitions: 'schema', parameters: 'parameter', responses: 'response' } as const;
type Section = keyof typeof SECTIONS;

/** A shared definition, parameter or response, as `definitions/User`. */
export type ComponentId = `${Section}/${string}`;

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
  const discriminating = Object.keys(definitions).filter((name) => definitions[name]?.discriminator);
  for (const name of discriminating) subtypes.set(name, []);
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
 * The components that a part of the document, and some components, lead to. A polymorphic parent leads to its
 * subtypes; `siblings` says whether it also does when it is reached only as a subtype's base.
 */
export function reachComponents(
  document: SwaggerDocument,
  from: { root: Partial<SwaggerDocument>; components?: Iterable<ComponentId>; siblings: boolean },
): Set<ComponentId> {
  const reached = new Set<ComponentId>(from.components);
  const subtypes = findSubtypes(document.definitions);
  const reference = ({ $ref }: Reference, place: Place): void => {
    const [section = '', name] = keysOfReference($ref) ?? [];
    if (name === undefined || !Object.hasOwn(SECTIONS, section)) return;
    reached.add(`${section as Section}/${name}`);
    const asBase = place.parent?.key === 'allOf' && place.keys.length === 2;
    if (section !== 'definitions' || (asBase && !from.siblings)) return;
    for (const subtype of subtypes.get(name) ?? []) reached.add(`definitions/${subtype}`);
  };
  const visitor = { reference, embeddedReference: reference };
  visitNode('document', from.root, visitor);
  for (const id of reached) {
    const [section, name] = splitId(id);
    visitNode(SECTIONS[section], getOwn<unknown>(document[section], name), visitor);
  }
  return reached;
}

/** Deletes, in place, those of the candidates that nothing else in the document uses. */
export function deleteUnused(document: SwaggerDocument, candidates: ReadonlySet<ComponentId>): void {
  const others = (Object.keys(SECTIONS) as Section[])
    .flatMap((section) => Object.keys(document[section] ?? {}).map((name) => `${section}/${name}` as const))
    .filter((id) => !candidates.has(id));
  const { definitions: _, parameters: __, responses: ___, ...root } = document;
  const used = reachComponents(document, { root, components: others, siblings: false });
  const touched = new Set<Section>();
  for (const id of candidates) {
    if (used.has(id)) continue;
    const [section, name] = splitId(id);
    delete document[section]?.[name];
    touched.add(section);
  }
  for (const section of touched) {
    if (Object.keys(document[section] ?? {}).length === 0) delete document[section];
  }
}

function splitId(id: ComponentId): [Section, string] {
  const slash = id.indexOf('/');
  return [id.slice(0, slash) as Section, id.slice(slash + 1)];
}
