// Other values to try when an operation refuses its plain request.
import { isBinary } from '../../../model/schema-kinds';
import { partition } from '../../../support/lists';
import { isSignIn } from '../../graph/names';
import type { OperationNode } from '../../graph/operation';
import { isWithin, type Field } from '../../requests/fields';
import { SAMPLE_FILES } from '../../requests/files';
import { membersOf } from '../../requests/probe-values';
import type { Run } from '../run';
import { including, overriding, type Variant } from '../variant';

const [MOST_OF_A_KIND, MAX_DEPTH] = [24, 3];

/** With all optional fields, with or without examples, with earlier values, other enum members, and other union branches. */
export async function* valueVariants(
  operation: OperationNode,
  base: Variant,
  run: Run,
): AsyncGenerator<Variant> {
  const { fields } = operation;
  const optional = optionalFields(operation, run).filter(({ address }) => address.length <= MAX_DEPTH);
  const plain = { ...base, included: [] };
  const shapes = optional.length > 0 ? [plain, including(plain, optional)] : [plain];
  const hasExamples = fields.some(({ schema }) => (schema.example ?? schema.default) !== undefined);
  const bases = hasExamples
    ? [...shapes, ...shapes.map((each) => ({ ...each, usesExamples: !base.usesExamples }))]
    : shapes;
  yield* bases.slice(1);

  if (isSignIn(operation.path)) for (const signUp of run.graph.signUps()) await run.reacher.reach(signUp);
  if (run.requests.borrowed.for(operation).size > 0)
    yield* shapes.map((each) => ({ ...each, borrows: true }));
  if (operation.references.size > 1) yield { ...plain, separatesResources: true };

  // Where the document has examples, some field may need its one, so the remaining variants are tried in both ways.
  for (const start of bases.filter(({ included }) => included.length === 0)) {
    yield* memberVariants(operation, start, run).slice(0, MOST_OF_A_KIND);
    const branches = partition(
      fields.filter(({ choices }) => [...choices.values()].some(Boolean)),
      ({ choices }) => JSON.stringify([...choices]),
    );
    yield* branches.slice(0, MOST_OF_A_KIND).map(([{ choices }]) => ({ ...start, choices }));
    const allBut = (left: Field): Variant =>
      including(
        start,
        optional.filter(({ address }) => !isWithin(address, left.address)),
      );
    if (optional.length > 1) yield* optional.slice(0, MOST_OF_A_KIND).map(allBut);
  }
}

/** A variant for each member of each enum and boolean, and for each type of file. Required fields come first. */
export function memberVariants(operation: OperationNode, base: Variant, { values }: Run): Variant[] {
  // In a request that destroys data, a flag such as `all` could widen what it destroys.
  const isSafe = operation.subject?.field.address[0] === 'path' || !operation.isDestructive;
  const fields = operation.fields.filter(
    (field) => isSafe && field.choices.size === 0 && !values.covers(operation, field),
  );
  return [
    ...fields.filter(({ isRequired }) => isRequired),
    ...fields.filter(({ isRequired }) => !isRequired),
  ].flatMap((field) => {
    const members = isBinary(field.schema) ? SAMPLE_FILES : membersOf(field.schema);
    return members.map((member) => overriding(base, field, member));
  });
}

/** The optional fields under the first branch of each union, without credentials. */
export function optionalFields(operation: OperationNode, { credentials }: Run): Field[] {
  if (operation.isDestructive && operation.subject?.field.address[0] !== 'path') return [];
  return operation.fields.filter(
    ({ isRequired, choices, address, name }) =>
      !isRequired &&
      [...choices.values()].every((index) => index === 0) &&
      !credentials.isCredential(address[0], name),
  );
}
