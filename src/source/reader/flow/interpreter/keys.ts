// Keys that are equal for equal values, so that values can be compared and calls can be cached.
import { createHash } from 'node:crypto';
import { getOrAdd } from '../../../../support/lists';
import type { ResponseState } from './state';
import { UNKNOWN, type Possibility, type Value } from './values';

/** Longer keys are hashed, because a key contains the keys of its parts and could double with each level. */
const LONGEST_KEY = 400;

const ids = new WeakMap<object, number>();
const keys = new WeakMap<Possibility | ResponseState, string>();
let lastId = 0;

/** A number that identifies a node, a symbol or a type. */
export function idOf(thing: object | string | undefined): number | string {
  return typeof thing === 'object' ? getOrAdd(ids, thing, () => ++lastId) : (thing ?? '');
}

/** One key made of several parts. */
export function joinKeys(parts: readonly unknown[]): string {
  const key = `(${parts.join()})`;
  return key.length > LONGEST_KEY ? createHash('sha1').update(key).digest('base64') : key;
}

/** The key of a value. */
export function keyOfValue(value: Value | undefined): string {
  if (!value) return '';
  return value.length === 1 && value[0] ? keyOf(value[0]) : joinKeys(value.map(keyOf).sort());
}

/** The key of one possibility. */
export function keyOf(each: Possibility): string {
  if (each.kind === 'literal') return JSON.stringify(each.value) ?? 'undefined';
  if (each.kind === 'foreign error' || each === UNKNOWN[0]) return each.kind;
  return getOrAdd(keys, each, () => joinKeys([each.kind, ...partsOf(each)]));
}

/** The key of the state of a response. */
export function keyOfResponse(response: ResponseState): string {
  return getOrAdd(keys, response, () => {
    const { status, body, ...flags } = response;
    const set = Object.entries(flags).filter(([, value]) => value);
    return joinKeys([
      keyOfValue(status),
      idOf(body?.type),
      idOf(body?.node),
      keyOfValue(body?.value),
      ...set.sort(),
    ]);
  });
}

function partsOf(each: Possibility): unknown[] {
  switch (each.kind) {
    case 'unknown':
      return [each.label, idOf(each.brokenImport?.node)];
    case 'object':
      return [
        idOf(each.node),
        idOf(each.class),
        idOf(each.constructedAs),
        each.closure?.id,
        each.errorClasses?.[0],
        each.isOpen,
        each.label,
        each.wasHandedToLibrary,
        JSON.stringify(each.spread),
        ...[...each.fields].map(([name, value]) => `${name}:${keyOfValue(value)}`),
      ];
    case 'array':
      return [each.isMap, keyOfValue(each.errors), keyOfValue(each.rest), ...each.items.map(keyOfValue)];
    case 'promise':
      return [keyOfValue(each.value), keyOfValue(each.errors), each.responsesOnFailure?.map(keyOfResponse)];
    case 'function':
      return [idOf(each.node), each.closure?.id, keyOfValue(each.self), each.boundArguments?.map(keyOfValue)];
    case 'class':
      return [idOf(each.node), each.closure?.id];
    case 'library':
      return [each.package, each.name, idOf(each.call?.node), each.call?.args.map(keyOfValue)];
    case 'response':
    case 'next':
      return [each.server, each.method, keyOfValue(each.rejection)];
    case 'symbolic':
      return [JSON.stringify(each.expression)];
    case 'resolve':
    case 'reject':
      return [idOf(each.promise)];
    case 'module':
      return [idOf(each.symbol)];
    default:
      return [];
  }
}
