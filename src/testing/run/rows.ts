import { templateNames } from '../../model/operations';
import { getOwn, isObject, pickFields } from '../../support/json';
import { append } from '../../support/lists';
import { escapeRegExp } from '../../support/names';
import type { Endpoint, Input } from '../requests/endpoints';
import { nounInKey, nounInPath, nounOf } from './nouns';

/** A row that an answer has shown. */
export interface Row {
  noun: string;
  /** Its scalar fields, as they were sent and answered. */
  fields: Record<string, unknown>;
  /** The request that created it; undefined for one that was there before, which is never changed. */
  origin?: { endpoint: Endpoint; input: Input; parents: Row[] };
  isDeleted?: boolean;
}

const ENVELOPE_KEY = /^(data|results?|items?|payload|body|value|content|rows|records|list|entity)$/i;
const KEY_NAMES = ['id', '_id', 'uuid', 'key', 'slug', 'code'];
const MOST_SEEN = 3;

/** The rows that are known, by their nouns. */
export class Rows {
  /** Rows that requests are to use in place of the first of their kind. */
  preferred: Row[] = [];
  private readonly own = new Map<string, Row[]>();
  private readonly seen = new Map<string, Row[]>();
  private readonly byName = new Map<string, unknown>();
  private readonly itemPaths = new Map<string, string[]>();

  constructor(endpoints: readonly Endpoint[]) {
    for (const { path } of endpoints) {
      const last = templateNames(path).at(-1);
      if (last !== undefined && path.endsWith('}')) append(this.itemPaths, nounInPath(path, last), path);
    }
  }

  /** A row of a kind that was created here, under these parents if one was. */
  created(noun: string, parents: readonly Row[] = []): Row | undefined {
    const alive = [
      ...this.preferred.filter((row) => row.noun === noun),
      ...(this.own.get(noun) ?? []),
    ].filter((row) => !row.isDeleted);
    return alive.find((row) => parents.every((parent) => row.origin?.parents.includes(parent))) ?? alive[0];
  }

  /** A row of a kind that a read has shown. */
  found(noun: string): Row | undefined {
    return this.seen.get(noun)?.[0];
  }

  /** The first value that a create has sent or answered under a name. */
  named(name: string): unknown {
    return this.byName.get(name);
  }

  /** Keeps the row that a create has made, if its answer or its request tells a key. */
  addCreated(origin: NonNullable<Row['origin']>, answer: unknown, location = ''): Row {
    const noun = nounInPath(origin.endpoint.path);
    const inner = unwrap(answer, noun);
    const answered = isObject(inner)
      ? scalarsOf(inner)
      : typeof inner === 'number' || /^[\da-f-]{8,}$/.test(String(inner))
        ? { id: inner }
        : {};
    const row = {
      noun,
      fields: { ...scalarsOf(origin.input.body), ...this.keysIn(location, noun), ...answered },
      origin,
    };
    append(this.own, noun, row);
    for (const [name, value] of Object.entries(row.fields))
      if (!this.byName.has(name)) this.byName.set(name, value);
    return row;
  }

  addSeen({ path }: Endpoint, answer: unknown): void {
    const noun = nounInPath(path);
    const inner = unwrap(answer, noun);
    if (!Array.isArray(inner) || this.seen.has(noun)) return;
    for (const each of inner.filter(isObject).slice(0, MOST_SEEN))
      append(this.seen, noun, { noun, fields: scalarsOf(each) });
  }

  /** Follows an update, which may change the key that a row is found by. */
  update(row: Row, sent: unknown, answer: unknown): void {
    const changed = { ...scalarsOf(sent), ...scalarsOf(unwrap(answer, row.noun)) };
    Object.assign(
      row.fields,
      pickFields(changed, (name) => name in row.fields && nounInKey(name) === undefined),
    );
  }

  private keysIn(location: string, noun: string): Record<string, string> {
    for (const path of this.itemPaths.get(noun) ?? []) {
      const pattern = path
        .split(/\{[^{}]*\}/)
        .map(escapeRegExp)
        .join('([^/?#]+)');
      const value = new RegExp(`${pattern}/?(?:[?#]|$)`).exec(location)?.at(-1);
      if (value) return { [templateNames(path).at(-1) ?? '']: unescaped(value) };
    }
    return {};
  }
}

/** The value of a row that a variable or field of this name wants. */
export function keyIn({ noun, fields }: Row, name: string): unknown {
  const isOwn = (key: string): boolean => (nounInKey(key) || noun) === noun;
  const bare = name.toLowerCase().startsWith(noun)
    ? name.slice(noun.length).replace(/^_?(.)/, (_, letter: string) => letter.toLowerCase())
    : name;
  const byNoun = Object.keys(fields).filter((key) => nounInKey(key) === noun);
  const key = [name, bare, ...byNoun, ...KEY_NAMES].find(
    (each) => isOwn(each) && getOwn(fields, each) !== undefined,
  );
  return key && fields[key];
}

/** What an answer is about, inside any envelopes. */
function unwrap(answer: unknown, noun: string): unknown {
  if (!isObject(answer)) return answer;
  const inner = Object.keys(answer).find(
    (key) => (ENVELOPE_KEY.test(key) || nounOf(key) === noun) && answer[key] !== null,
  );
  const hasId = Object.keys(answer).some((key) => nounInKey(key) === '' || nounInKey(key) === noun);
  return inner === undefined || hasId ? answer : unwrap(answer[inner], noun);
}

function scalarsOf(value: unknown): Record<string, unknown> {
  return isObject(value) ? pickFields(value, (key) => ['string', 'number'].includes(typeof value[key])) : {};
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
