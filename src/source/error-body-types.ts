// Corrects the types of the bodies that error handlers send. A handler gets every error, whatever type its parameter has.
import type { Entry, ErrorBranch, Expression, Member, SourceType } from './format';
import { alternativesOf } from './unions';

/** The properties that every error has, but that `{ ...error }` copies only from some. */
const INHERITED_FIELDS = ['name', 'message'];

/** Whether the errors that reach a place are sure to have a field, which the body gives to a member of some type. */
type HasField = (field: string, type: SourceType) => boolean;

/**
 * Makes a property optional where it copies a field that an error may lack, as JSON then leaves it out. An object that
 * is built with `...error` is also opened, as it has whatever fields the error has. A property that a helper spreads
 * in, and that the type therefore lacks, is added.
 */
export function correctErrorBodyTypes(
  entries: readonly Entry[],
  resolve: (type: SourceType) => SourceType,
): void {
  const visit = (value: Expression, type: SourceType, hasField: HasField): void => {
    if (value.kind === 'oneOf') for (const choice of value.parts) visit(choice, type, hasField);
    // The test of a conditional may be what ensures a field.
    if (value.kind === 'conditional')
      for (const choice of [value.whenTrue, value.whenFalse]) visit(choice, type, () => true);
    if (value.kind !== 'object') return;
    const spreads = value.members.filter(({ key }) => key === undefined).map((member) => member.value);
    const spreadsError = spreads.some(({ kind }) => kind === 'error');
    const alternatives = alternativesOf(resolve(type)).map(resolve);
    for (const object of alternatives) {
      if (typeof object === 'string' || object.kind !== 'object') continue;
      if (spreadsError) object.values ??= 'unknown';
      for (const spread of spreads) visit(spread, object, hasField);
      for (const member of object.members) {
        const written = value.members.findLast(({ key }) => key === member.key)?.value;
        if (written) visit(written, member.type, hasField);
        const mayLack = written
          ? mayBeUndefined(written, member, hasField)
          : spreadsError && mayNotBeCopied(member, hasField);
        if (mayLack) member.optional = true;
      }
      if (alternatives.length > 1 || object.values !== undefined || object.opaque !== undefined) continue;
      for (const { key } of value.members)
        if (key !== undefined && !object.members.some((member) => member.key === key))
          object.members.push({ key, type: 'unknown', optional: true });
    }
  };
  for (const entry of entries) {
    const branches = entry.entry === 'middleware' ? (entry.branches ?? []) : [];
    for (const branch of branches) {
      const { value, body } = branch.response ?? {};
      if (value && body) visit(value, body, fieldsEnsuredIn(branch, branches));
    }
  }
}

function mayBeUndefined(value: Expression, { type }: Member, hasField: HasField): boolean {
  const field = fieldReadBy(value);
  return field !== undefined && !INHERITED_FIELDS.includes(field) && !hasField(field, type);
}

function mayNotBeCopied({ key, type }: Member, hasField: HasField): boolean {
  return INHERITED_FIELDS.includes(key) || !hasField(key, type);
}

/** A branch has the fields that the handler has tested. If it has a condition, the types of its fields are trusted too. */
function fieldsEnsuredIn({ when }: ErrorBranch, branches: readonly ErrorBranch[]): HasField {
  const isNarrowed = when !== undefined && when.kind !== 'unknown';
  return (field, type) =>
    (isNarrowed && (type !== 'any' || testsPresence(when, field))) ||
    branches.some((other) => other.when && testsAbsence(other.when, field));
}

/** Whether a condition is one such as `error.code` or `error.code === 'GONE'`. */
function testsPresence(test: Expression, field: string): boolean {
  if (test.kind === 'has') return test.key === field;
  if (test.kind !== 'binary') return fieldReadBy(test) === field;
  if (test.operator === '&&') return testsPresence(test.left, field) || testsPresence(test.right, field);
  return test.operator === '===' && fieldReadBy(test.left) === field && !testsAbsence(test, field);
}

/** Whether a condition is one such as `error.code === undefined`. */
function testsAbsence(test: Expression, field: string): boolean {
  if (test.kind !== 'binary' || !test.operator.startsWith('=')) return false;
  return fieldReadBy(test.left) === field && test.right.kind === 'constant' && test.right.value == null;
}

/** The key in `error.key`. */
function fieldReadBy(value: Expression): string | undefined {
  const isField = value.kind === 'property' && value.of.kind === 'error';
  return isField && typeof value.key === 'string' ? value.key : undefined;
}
