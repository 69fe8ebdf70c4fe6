import { templateNames } from '../../model/operations';
import { isScalar } from '../../model/schema-kinds';
import { append } from '../../support/lists';
import type { Endpoint } from '../requests/endpoints';
import type { Field } from '../requests/fields';
import { isRead, nounInKey, nounInPath, nounOf } from './nouns';

/** An operation, with what its fields refer to. */
export interface Target extends Endpoint {
  fields: Field[];
  /** The noun of the rows that a field holds a key of. */
  keys: Map<Field, string>;
  /** What its own rows are. */
  noun: string;
  /** Whether it is a POST that makes a row, as far as its path tells. */
  isCreate: boolean;
}

/** The operations in the order that lets each find its parents. */
export function targetsOf(fields: ReadonlyMap<Endpoint, Field[]>): Target[] {
  const endpoints = [...fields.keys()];
  const nouns = new Set(endpoints.map(({ path }) => nounInPath(path)));
  const targets = [...fields].map(([endpoint, own]) => {
    const { path, method } = endpoint;
    const noun = nounInPath(path);
    const keys = own.flatMap((field): [Field, string][] => {
      const referred = nounReferredBy(field, path, nouns);
      return referred === undefined ? [] : [[field, referred]];
    });
    const isOnOwnRow = keys.some(([{ address }, each]) => address[0] === 'path' && each === noun);
    return {
      ...endpoint,
      fields: own,
      keys: new Map(keys),
      noun,
      isCreate: method === 'post' && !isOnOwnRow,
    };
  });
  return parentsFirst(targets);
}

/** The field that names the row which an update, a delete or a read is about. */
export function subjectOf({ keys, path, noun }: Target): Field | undefined {
  const last = templateNames(path).findLast((name) =>
    [...keys.keys()].some((field) => field.address[0] === 'path' && field.name === name),
  );
  const all = [...keys.keys()];
  return (
    all.find((field) => field.address[0] === 'path' && field.name === last) ??
    all.find((field) => keys.get(field) === noun)
  );
}

/** Whether an operation changes or deletes a row that is there already. */
export function isChange(target: Target): boolean {
  return !isRead(target) && target.method !== 'post';
}

function nounReferredBy(
  { address, name, schema }: Field,
  path: string,
  nouns: ReadonlySet<string>,
): string | undefined {
  if (
    schema.enum ||
    !(isScalar(schema) || !schema.type) ||
    schema.type === 'boolean' ||
    address[0] === 'header' ||
    address[0] === 'cookie'
  )
    return undefined;
  const inName = nounInKey(name);
  // `coAuthorId` is of an author.
  const known = (noun = ''): string | undefined =>
    [...noun]
      .map((_, start) => noun.slice(start))
      .find((end) => nouns.has(end) && (end === noun || end.length > 3));
  if (address[0] === 'path') return known(inName) ?? nounInPath(path, name);
  if (inName === undefined)
    return nouns.has(nounOf(name)) && nounOf(name) !== nounInPath(path) && schema.format === 'uuid'
      ? nounOf(name)
      : undefined;
  const holder = address
    .slice(1)
    .filter((key) => typeof key === 'string')
    .at(-2);
  if (inName === '')
    return holder === undefined ? nounInPath(path) : (known(nounOf(holder)) ?? nounOf(holder));
  return known(inName) ?? (inName === 'parent' ? nounInPath(path) : inName);
}

function parentsFirst(targets: Target[]): Target[] {
  const creates = new Map<string, Target[]>();
  for (const target of targets) if (target.isCreate) append(creates, target.noun, target);
  const [ordered, entered] = [new Set<Target>(), new Set<Target>()];
  const enter = (target: Target): void => {
    if (entered.has(target)) return;
    entered.add(target);
    for (const noun of target.keys.values()) creates.get(noun)?.forEach(enter);
    ordered.add(target);
  };
  // Signing in needs the account that signing up makes.
  const isLate = ({ path }: Target): number =>
    Number(/log-?(in|out)|sign-?(in|out)|token|session/i.test(path));
  targets.toSorted((a, b) => isLate(a) - isLate(b)).forEach(enter);
  return [...ordered];
}
