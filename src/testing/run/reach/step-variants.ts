// Earlier requests to try when an operation refuses a fresh resource: an order must be paid before it is shipped.
import type { OperationNode } from '../../graph/operation';
import type { Source } from '../resources/resource';
import type { Run } from '../run';
import { sourceOf, type Step, type Variant } from '../variant';
import { memberVariants } from './value-variants';

const [MOST_STEPS, MOST_STEPS_IN_PAIRS] = [30, 4];

/** Variants with one step, and then with two. A step brings its own steps, so longer chains are reached too. */
export async function* stepVariants(
  operation: OperationNode,
  base: Variant,
  run: Run,
): AsyncGenerator<Variant> {
  const steps = await possibleSteps(operation, base, run);
  // An update moves a resource to another state through one of its values, as `status: 'paid'` does.
  const updates = steps
    .filter((step) => step.operation.kind === 'update')
    .flatMap((step) =>
      memberVariants(step.operation, step.variant, run).map((variant) => ({ ...step, variant })),
    );
  yield* [...steps, ...updates].slice(0, MOST_STEPS).map((step) => ({ ...base, steps: [step] }));
  const few = steps.slice(0, MOST_STEPS_IN_PAIRS);
  for (const first of few)
    yield* few.filter((second) => second !== first).map((second) => ({ ...base, steps: [first, second] }));
}

/** The writes that have worked on the same resources as a variant, or on their parents. */
async function possibleSteps(operation: OperationNode, base: Variant, run: Run): Promise<Step[]> {
  const { graph, reacher } = run;
  const steps = new Map<OperationNode, Step>();
  const sources = new Set(sourcesIn(base));
  for (const source of sources) {
    const producerVariant = reacher.variantOf(source.producer);
    const siblings = run.store.sourcesOf(source.producer);
    for (const related of [...siblings, ...(producerVariant ? sourcesIn(producerVariant) : [])])
      sources.add(related);
    const candidates = [
      ...graph.consumersOf(source.name),
      ...(source.collection?.children ?? []).flatMap((child) => child.operations),
    ];
    for (const candidate of candidates) {
      if (
        candidate === operation ||
        candidate.kind === 'read' ||
        candidate.isDestructive ||
        candidate.references.size === 0
      )
        continue;
      await reacher.reach(candidate);
      const variant = reacher.variantOf(candidate);
      if (variant && sourcesIn(variant).includes(source))
        steps.set(candidate, { operation: candidate, variant });
    }
  }
  return [...steps.values()];
}

function sourcesIn({ ids }: Variant): Source[] {
  return [...ids.values()].flatMap((origin) => sourceOf(origin) ?? []);
}
