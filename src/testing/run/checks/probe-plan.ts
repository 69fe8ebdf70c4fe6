// Which changes to a valid request are tried.
import { LIMITS } from '../../../support/limits';
import { distinctBy } from '../../../support/lists';
import type { OperationNode } from '../../graph/operation';
import { canSend } from '../../requests/as-received';
import { isWithin, type Field } from '../../requests/fields';
import { ABSENT } from '../../requests/input';
import { membersOf, ofKind, probeValuesFor, type ProbeValue } from '../../requests/probe-values';
import { unknownId } from '../../requests/unknown-ids';
import { optionalFields } from '../reach/value-variants';
import { isIfMatch } from '../resources/etags';
import type { Run } from '../run';

/** A valid request with some fields changed. A field without a value is only included, with the value that it gets anyway. */
export interface Probe {
  label: string;
  kind: string;
  changes: { field: Field; value?: unknown }[];
}

/** The fields that may be changed. Credentials, the user's own headers and `If-Match` are left alone. */
export function fieldsToProbe(
  operation: OperationNode,
  userHeaders: Record<string, string>,
  { credentials }: Run,
): Field[] {
  const { isDestructive, subject } = operation;
  // Beside an id in the body, a flag such as `all` could widen what the request destroys.
  if (isDestructive && subject?.field.address[0] !== 'path') return [];
  return operation.fields.filter((field) => {
    const [location] = field.address;
    const isUserHeader = location === 'header' && field.name.toLowerCase() in userHeaders;
    // The checks of a delete change its id themselves.
    const isDeletedId = isDestructive && location === 'path' && operation.references.has(field);
    return (
      !isUserHeader && !isDeletedId && !isIfMatch(field) && !credentials.isCredential(location, field.name)
    );
  });
}

/** The probes of one field, which holds `current` in a valid request. */
export function probesOfField(operation: OperationNode, field: Field, current: unknown): Probe[] {
  const { label, isRequired, choices } = field;
  const textOf = (value: unknown): unknown => (value === ABSENT ? value : JSON.stringify(value));
  const values = distinctBy(safeValuesFor(operation, field, current), ({ value }) => textOf(value)).filter(
    ({ value }) => textOf(value) !== textOf(current) && canSend(operation, field, value),
  );
  const included: Probe[] =
    !isRequired || choices.size > 0 ? [{ label, kind: 'optional field', changes: [{ field }] }] : [];
  return [...included, ...values.map(({ kind, value }) => ({ label, kind, changes: [{ field, value }] }))];
}

/** Pairs of enum and boolean values, and then all optional fields at once. */
export function combinedProbes(operation: OperationNode, fields: Field[], run: Run): Probe[] {
  const switches = fields.filter(({ schema, choices }) => membersOf(schema).length > 1 && choices.size === 0);
  const changesOf = (field: Field): Probe['changes'] =>
    membersOf(field.schema).map((value) => ({ field, value }));
  const pairs = switches.flatMap((one, index) =>
    switches.slice(index + 1).flatMap((other) =>
      changesOf(one).flatMap((first) =>
        changesOf(other).map((second) => ({
          label: `${one.label}+${other.label}`,
          kind: 'pair',
          changes: [first, second],
        })),
      ),
    ),
  );
  const optional = optionalFields(operation, run).filter((field) => fields.includes(field));
  const all = { label: 'all fields', kind: 'all fields', changes: optional.map((field) => ({ field })) };
  return [...pairs.slice(0, LIMITS.pairsPerOperation), ...(optional.length > 1 ? [all] : [])];
}

/** Ids that name no resource: one in the right form, and one in none. */
export function unknownIdValues({ schema }: Field, current: unknown): ProbeValue[] {
  const unknown = unknownId(schema, current);
  return [
    ...ofKind('unknown id', unknown === undefined ? [] : [unknown]),
    ...ofKind('wrong type', ['not-an-id']),
  ];
}

/** In a write, an id field never gets a value that could be another resource's id, and the subject's id is never left out. */
function safeValuesFor(operation: OperationNode, field: Field, current: unknown): ProbeValue[] {
  const { kind, subject, references, newIdFields } = operation;
  const reference = references.get(field);
  const values = probeValuesFor(field, current);
  const holdsSubject =
    kind !== 'read' && subject !== undefined && isWithin(subject.field.address, field.address);
  if (!reference && !newIdFields.includes(field)) return holdsSubject ? [] : values;
  const unknown = unknownIdValues(field, current);
  if (kind === 'read') return [...unknown, ...values];
  if (holdsSubject || field.address[0] === 'path') return unknown;
  const isHarmless = ({ kind: change, value }: ProbeValue): boolean =>
    change === 'missing value' || (reference?.isGuess === true && typeof value === 'string');
  return [...unknown, ...values.filter(isHarmless)];
}
