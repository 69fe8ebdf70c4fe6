// Groups symptoms by their cause, so that one bug is one finding.
import { append, partition, type NonEmpty } from '../../../support/lists';
import { messagePattern, withoutVaryingParts } from './message-pattern';
import { idOf, NO_CHANGE, type Symptom } from './symptom';

/** The symptoms of one cause. */
export interface Cause {
  id: string;
  /** The symptoms that have this id. Those of an invalid response each name another violation. */
  shown: NonEmpty<Symptom>;
  /** The ids of the other symptoms. */
  also: string[];
}

/** The causes of some symptoms, in the order in which they were first seen. */
export function groupByCause(symptoms: Symptom[]): Cause[] {
  const others = symptoms.filter(({ error, violation }) => !error && !violation);
  const causes = [
    ...nameServerErrors(groupServerErrors(symptoms.filter(({ error }) => error))),
    ...nameViolations(groupViolations(symptoms.filter(({ violation }) => violation))),
    ...partition(others, idOf).map((group) => ({ id: idOf(group[0]), shown: group, also: [] })),
  ];
  const order = new Map(symptoms.map((symptom, index) => [symptom, index]));
  return causes.sort((a, b) => (order.get(a.shown[0]) ?? 0) - (order.get(b.shown[0]) ?? 0));
}

/** A server error joins the group of the first earlier one that shares a key with it. */
function groupServerErrors(symptoms: Symptom[]): NonEmpty<Symptom>[] {
  const groupByKey = new Map<string, number>();
  const groups = new Map<number, NonEmpty<Symptom>>();
  for (const symptom of symptoms) {
    const { offered, sought } = causeKeys(symptom);
    const group = sought.map((key) => groupByKey.get(key)).find((each) => each !== undefined) ?? groups.size;
    append(groups, group, symptom);
    for (const key of offered) if (!groupByKey.has(key)) groupByKey.set(key, group);
  }
  return [...groups.values()];
}

/**
 * Two server errors have one cause if one of them seeks a key that the other offers. That is the case if they have:
 * - the same message and kind of change, in any field or operation. The kind does not matter if the message quotes the input.
 * - the same message in one operation, and either changed the same field or one of them changed none.
 * - the same id and kind of change, and messages that differ only in numbers or quoted text, such as a request's number.
 * Errors without a useful message are not joined across fields or operations, as nothing says that they are the same.
 */
function causeKeys(symptom: Symptom): { offered: string[]; sought: string[] } {
  const { operation, error } = symptom;
  const { message = '', change: { kind, fields } = NO_CHANGE } = error ?? {};
  const pattern = messagePattern(symptom);
  const keys = (...scope: string[]): string[] =>
    [message, pattern.text].map((text) => JSON.stringify([...scope, text]));
  const shared = [
    ...keys(idOf(symptom)),
    ...fields.flatMap(({ label }) => keys(operation.name, 'field', label)),
    ...(message ? keys('kind', kind) : []),
    ...(pattern.quotesInput ? keys('any kind') : []),
    JSON.stringify([idOf(symptom), kind, withoutVaryingParts(message)]),
  ];
  const [anyChange, noField] = [keys(operation.name, 'any change'), keys(operation.name, 'no field')];
  if (fields.length > 0) {
    // A plain request that fails for lack of an optional field fails in the same way when a probe leaves that field out.
    const mayJoin = message !== '' || kind === 'missing value';
    return { offered: [...shared, ...anyChange], sought: [...shared, ...(mayJoin ? noField : [])] };
  }
  const mayBeJoined = message !== '' || kind === NO_CHANGE.kind;
  return {
    offered: [...shared, ...anyChange, ...(mayBeJoined ? noField : [])],
    sought: [...shared, ...anyChange],
  };
}

/** One field can have two causes. The first keeps the plain id, and a later one adds its kind of change. */
function nameServerErrors(groups: NonEmpty<Symptom>[]): Cause[] {
  const takenIds = new Set<string>();
  const takeId = (symptom: Symptom): string => {
    const qualified = `${idOf(symptom)} (${symptom.error?.change.kind || 'valid request'})`;
    let id = takenIds.has(idOf(symptom)) ? qualified : idOf(symptom);
    for (let number = 2; takenIds.has(id); number++) id = `${qualified} ${number}`;
    takenIds.add(id);
    return id;
  };
  return groups.map((group) => {
    const [shown, ...others] = partition(group, idOf) as NonEmpty<NonEmpty<Symptom>>;
    return { id: takeId(shown[0]), shown, also: others.map(([first]) => takeId(first)) };
  });
}

/** Violations that occur in exactly the same responses are reported together. */
function groupViolations(symptoms: Symptom[]): NonEmpty<Symptom>[] {
  const byViolation = partition(symptoms, ({ violation }) => violation?.cause);
  const byResponses = partition(byViolation, (group) => JSON.stringify([...new Set(group.map(idOf))].sort()));
  return byResponses.map((groups) => groups.flat() as NonEmpty<Symptom>);
}

/** One response can show two causes. Each takes an id that is still free, and adds its field if none is. */
function nameViolations(groups: NonEmpty<Symptom>[]): Cause[] {
  const takenIds = new Set<string>();
  const byFewestIds = groups.map((group) => partition(group, idOf)).sort((a, b) => a.length - b.length);
  return (byFewestIds as NonEmpty<NonEmpty<Symptom>>[]).map((responses) => {
    const shown = responses.find(([first]) => !takenIds.has(idOf(first))) ?? responses[0];
    const plainId = idOf(shown[0]);
    let id = takenIds.has(plainId) ? `${plainId} ${shown[0].violation?.field}` : plainId;
    for (let number = 2; takenIds.has(id); number++) id = `${plainId} ${shown[0].violation?.field} ${number}`;
    takenIds.add(id);
    const also = responses.map(([first]) => idOf(first)).filter((each) => each !== id);
    return { id, shown, also };
  });
}
