import { LIMITS } from '../../../support/limits';
import { capitalize, compareText } from '../../../support/names';
import { isNullish } from '../../unions';
import { partsOfReading, type Part } from './reading';
import type { TypeGraph } from './type-graph';

/** How many levels of a type go into its name, and into the key that it is sorted by. */
const LABEL_DEPTH = 2 * LIMITS.sourceDepth;
const KEY_DEPTH = 3;

/** The name that a type's entry has: `PageOfUser`. Undefined for a type that is written inline. */
export function entryNameOf(part: Part, graph: TypeGraph, depth = 0): string | undefined {
  const { shape, naming } = graph.readingOf(part);
  if (!naming || typeof shape === 'string' || !['object', 'enum', 'union'].includes(shape.kind))
    return undefined;
  // Null and undefined decide a status or whether a property is required, so such a union is written inline.
  if (shape.kind === 'union' && shape.of.some((each) => isNullish(graph.readingOf(each).shape)))
    return undefined;
  if (naming.typeArguments.length === 0) return naming.name;
  const labels = labelsOf(naming.typeArguments, graph, depth);
  return labels && `${naming.name}Of${labels.join('And')}`;
}

/** Whether a type is a generic object with a type argument as a whole property, as an envelope has its `data`. */
export function isWrapper(part: Part, graph: TypeGraph): boolean {
  const { shape, naming } = graph.readingOf(part);
  if (!naming || typeof shape === 'string' || shape.kind !== 'object') return false;
  const typeArguments = new Set<Part>(naming.typeArguments);
  const isArgument = (type: Part): boolean => {
    const inner = graph.readingOf(type).shape;
    // An optional or nullable property has a union of the argument.
    const alternatives = typeof inner === 'object' && inner.kind === 'union' ? inner.of : [];
    return [type, ...alternatives].some((each) => typeArguments.has(each));
  };
  return typeArguments.size > 0 && shape.members.some(({ type }) => isArgument(type));
}

/** A key that is equal for one type in any project and on any compiler, and differs between types with the same name. */
export function identityOf(part: Part, graph: TypeGraph, depth = LABEL_DEPTH): string {
  const reading = graph.readingOf(part);
  const { shape, naming } = reading;
  if (typeof shape === 'string') return shape;
  if (shape.kind === 'literal') return `=${typeof shape.value} ${shape.value}`;
  if (shape.kind === 'pattern') return `/${shape.pattern}`;
  if (depth === 0) return shape.kind;
  const inner = (parts: readonly Part[]): string[] =>
    parts.map((each) =>
      identityOf(
        each,
        graph,
        naming ? depth - 1 : Math.min(depth - 1, shape.kind === 'object' ? KEY_DEPTH : depth),
      ),
    );
  if (naming) {
    const { name, location, typeArguments } = naming;
    return `${name} ${location.file} ${String(location.position).padStart(9)} <${inner(typeArguments).join()}>`;
  }
  if (shape.kind === 'object')
    return `{${shape.members.map(({ key, type }) => `${key}:${inner([type]).join()}`).join()}}`;
  const parts = inner(partsOfReading(reading));
  return `~${shape.kind}(${(shape.kind === 'union' ? parts.sort() : parts).join()})`;
}

/** A union's members in an order that is the same on every compiler: numbers by size, then the others by identity. */
export function inFixedOrder(parts: readonly Part[], graph: TypeGraph): Part[] {
  const placed = parts.map((part) => {
    const { shape } = graph.readingOf(part);
    const size =
      typeof shape === 'object' && shape.kind === 'literal' && typeof shape.value === 'number'
        ? shape.value
        : Number.MAX_VALUE;
    return { part, size, key: identityOf(part, graph) };
  });
  return placed.sort((a, b) => a.size - b.size || compareText(a.key, b.key)).map(({ part }) => part);
}

function labelsOf(parts: readonly Part[], graph: TypeGraph, depth: number): string[] | undefined {
  const labels = parts.map((part) => (depth < LABEL_DEPTH ? labelOf(part, graph, depth + 1) : undefined));
  return labels.every((label) => label !== undefined) ? labels : undefined;
}

function labelOf(part: Part, graph: TypeGraph, depth: number): string | undefined {
  const { shape } = graph.readingOf(part);
  if (typeof shape === 'string') return shape === 'cut' ? undefined : capitalize(shape);
  const name = entryNameOf(part, graph, depth);
  if (name !== undefined) return name;
  if (shape.kind === 'literal') return capitalize(String(shape.value));
  if (shape.kind === 'pattern') return 'String';
  if (shape.kind === 'union') return labelsOf(inFixedOrder(shape.of, graph), graph, depth)?.join('Or');
  if (shape.kind !== 'array' && shape.kind !== 'set' && shape.kind !== 'map') return undefined;
  const element = labelsOf([shape.of], graph, depth)?.join();
  return element && element + { array: 'List', set: 'Set', map: 'Map' }[shape.kind];
}
