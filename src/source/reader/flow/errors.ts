import { STATUS_FIELDS, type Status } from '../../format';
import type { ObjectValue, Raised, ThrownError, Value } from './values';
import { textsIn } from './values';

/** How many messages of one kind of error are kept. */
const MOST_TEXTS = 3;

/** The statuses that a value may be. One that the code does not tell is `default`. */
export function statusesIn(value: Value): Status[] {
  const statuses = value.flatMap((each): Status[] => {
    if (each.kind === 'absent' || each.kind === 'field of given') return [];
    if (each.kind !== 'literal') return ['default'];
    return typeof each.value === 'number' && /^[1-5]\d\d$/.test(String(each.value)) ? [each.value] : [];
  });
  return [...new Set(statuses)];
}

/** The errors that throwing a value raises. Of what is no error of the app's, nothing is known. */
export function raisedBy(value: Value): Raised[] {
  return value.flatMap((each): Raised[] => {
    if (each.kind === 'error' || each.kind === 'given') return [each];
    return each.kind === 'object' ? errorsOf(each).map((error) => ({ kind: 'error', error })) : [];
  });
}

/** One error for each status that an object may have. */
function errorsOf({ fields, classes = [], isHttpError, hasJson, class: type }: ObjectValue): ThrownError[] {
  const texts = textsIn(fields.get('message')?.value() ?? []).filter(Boolean);
  let errors: ThrownError[] = [{ classes, isHttpError, hasJson: hasJson || undefined, type, texts }];
  for (const key of STATUS_FIELDS) {
    const statuses = statusesIn(fields.get(key)?.value() ?? []);
    if (statuses.length === 0) continue;
    // Two fields that hold the same statuses are one status under two names.
    errors = errors.flatMap((error) => {
      const same = STATUS_FIELDS.map((other) => error[other]).find(
        (status) => status && statuses.includes(status),
      );
      return (same ? [same] : statuses).map((status) => Object.assign({}, error, { [key]: status }));
    });
  }
  return errors;
}

/** Errors that differ only in their messages as one, so that a list stays short however many calls add to it. */
export function distinct(raised: readonly Raised[]): Raised[] {
  if (raised.length < 2) return [...raised];
  const byKind = new Map<string, Raised>();
  for (const each of raised) {
    const kind = kindOf(each);
    const earlier = byKind.get(kind);
    if (each.kind === 'given' || earlier?.kind !== 'error') byKind.set(kind, each);
    else {
      const texts = [...new Set([...earlier.error.texts, ...each.error.texts])].slice(0, MOST_TEXTS);
      byKind.set(kind, { kind: 'error', error: { ...earlier.error, texts } });
    }
  }
  return [...byKind.values()];
}

/** Equal for errors that say the same. */
export function keyOfRaised(raised: Raised): string {
  return kindOf(raised) + (raised.kind === 'error' ? JSON.stringify(raised.error.texts) : '');
}

function kindOf(raised: Raised): string {
  if (raised.kind === 'given') return raised.kind;
  const { httpCode, status, statusCode, classes, type } = raised.error;
  return [httpCode, status, statusCode, classes, type?.getSourceFile().fileName, type?.pos].join(' ');
}
