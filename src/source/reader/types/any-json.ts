import { NULLISH, type Nullish } from '../../type-format';
import type { Part, Shape } from './reading';
import type { TypeGraph } from './type-graph';

/** Whether a type is the union of all that JSON can hold, spelled out by recursion. Client generators fail on such a schema. */
export function isAnyJson(part: Part, graph: TypeGraph): boolean {
  const alternatives = flatten(part, graph);
  if (alternatives.length < 4) return false;
  const shapes = alternatives.map((each) => graph.readingOf(each).shape);
  const holdsItself = (kind: 'array' | 'object'): boolean =>
    alternatives.some((each) => {
      const { shape } = graph.readingOf(each);
      const elements = typeof shape === 'object' && shape.kind === kind ? elementsOf(shape) : undefined;
      const inner = elements === undefined ? [] : flatten(elements, graph);
      return (
        inner.length >= 4 &&
        inner.some((one) => alternatives.includes(one) && elementsOf(graph.readingOf(one).shape))
      );
    });
  return (
    shapes.includes('string') && shapes.includes('number') && holdsItself('array') && holdsItself('object')
  );
}

/** The null and undefined that a type admits. */
export function nullishIn(part: Part, graph: TypeGraph): Nullish[] {
  const shapes = flatten(part, graph).map((each) => graph.readingOf(each).shape);
  return NULLISH.filter((value) => shapes.includes(value));
}

function flatten(part: Part, graph: TypeGraph): Part[] {
  const { shape } = graph.readingOf(part);
  return typeof shape === 'object' && shape.kind === 'union'
    ? shape.of.flatMap((each) => flatten(each, graph))
    : [part];
}

function elementsOf(shape: Shape): Part | undefined {
  if (typeof shape === 'string') return undefined;
  if (shape.kind === 'array') return shape.of;
  return shape.kind === 'object' && shape.members.length === 0 ? shape.values : undefined;
}
