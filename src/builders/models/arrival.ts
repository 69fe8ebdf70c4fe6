// How the server converts a value on its way to the validators. Readers and checks both go by this.
import {
  transformerRecord,
  transformerStorage,
  type TransformerRecord,
} from '../../decorators/transformer-records';
import type { Usage } from '../../scanner/usage';
import type { Class } from '../../support/class';
import { isModelClass } from '../schemas/reflected';
import { appliesTo, isInView } from '../schemas/wire-names';

/**
 * How a model's values travel. `spread` is the text of `@QueryParams` and its kin, which the server converts by
 * reflected type; `text` is a form field or a key in brackets, which it leaves alone.
 */
export type Channel = 'json' | 'spread' | 'text';

/** What a validator can tell values apart by. */
export type ValueKind = 'string' | 'number' | 'boolean' | 'date' | 'object';

/** A property of a class, in one usage. */
export interface Slot {
  model: Class;
  key: string;
  usage: Usage;
}

/** What the validators of a property get. */
export interface Arrival {
  /** The kind of the value, or of its elements; undefined where the client chooses it, as in JSON. */
  kind: ValueKind | undefined;
  /** What gave it that kind. */
  cause: 'wire' | 'reflection' | '@Type' | 'enableImplicitConversion';
  /** Whether one value is made a list; undefined where the client chooses. */
  isList: boolean | undefined;
}

const KINDS = new Map<unknown, ValueKind>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);

/** What becomes of a value that is sent under `name`; undefined under `@Transform`, which can do anything. */
export function arrivalOf(slot: Slot, name: string, channel: Channel): Arrival | undefined {
  if (isRewrittenOnTheWayIn(slot)) return undefined;
  const received = receivedAs(slot.model, name, channel);
  const conversion = conversionOf(slot);
  if (conversion?.type === 'from the data') return undefined;
  const kind = KINDS.get(conversion?.type);
  return conversion && kind ? { ...received, kind, cause: conversion.cause } : received;
}

/** The server looks a spread value's type up by the name it travels under, so a renamed one stays text. */
export function receivedAs(model: Class, name: string, channel: Channel): Arrival {
  if (channel === 'json' || (channel === 'spread' && isParsedAsJson(model, name))) {
    return { kind: undefined, cause: 'wire', isList: undefined };
  }
  const reflected = channel === 'spread' ? reflectedType(model, name) : undefined;
  const kind = KINDS.get(reflected);
  return { kind: kind ?? 'string', cause: kind ? 'reflection' : 'wire', isList: reflected === Array };
}

/** Whether the server parses the spread value of this name as JSON. */
export function isParsedAsJson(model: Class, name: string): boolean {
  const reflected = reflectedType(model, name);
  return reflected !== undefined && reflected !== Array && !KINDS.has(reflected);
}

/** The type that class-transformer makes of a property's value, or of its elements, on the way in. */
export function conversionOf({
  model,
  key,
  usage,
}: Slot): { type: unknown; cause: Arrival['cause'] } | undefined {
  if (!usage.transform) return undefined;
  const record = transformerRecord(transformerStorage()._typeMetadatas, model, key);
  if (record) {
    const { typeFunction = () => reflectedType(model, key) } = record;
    return { type: typeFunction.length === 0 ? typeFunction({}) : 'from the data', cause: '@Type' };
  }
  if (!usage.transform.enableImplicitConversion) return undefined;
  return { type: reflectedType(model, key), cause: 'enableImplicitConversion' };
}

/** Whether the server makes an instance of a nested object. Only an instance has rules to be validated by. */
export function makesInstance(slot: Slot): boolean {
  const conversion = conversionOf(slot);
  return conversion?.cause === '@Type' || isModelClass(conversion?.type);
}

/** Whether a `@Transform` decides what the validators get. */
export function isRewrittenOnTheWayIn(slot: Slot): boolean {
  const records = transformsOf(slot);
  return records !== undefined && runningOf(records, slot, 'request').length > 0;
}

/** Whether a `@Transform` that is only for the way out decides what a response holds. */
export function isRewrittenOnTheWayOut(slot: Slot): boolean {
  const records = transformsOf(slot);
  if (!records) return false;
  return runningOf(records, slot, 'response').some(isOutOnly) && slot.usage.direction === 'response';
}

function transformsOf({ model, key }: Slot): TransformerRecord[] | undefined {
  return transformerRecord(transformerStorage()._transformMetadatas, model, key);
}

function runningOf(
  records: TransformerRecord[],
  { usage: { transform } }: Slot,
  direction: Usage['direction'],
): TransformerRecord[] {
  return records.filter((record) => transform && appliesTo(record, direction) && isInView(record, transform));
}

function isOutOnly(record: TransformerRecord): boolean {
  return !appliesTo(record, 'request');
}

/** The type that the compiler recorded for a property. */
export function reflectedType(model: Class, key: string): unknown {
  return Reflect.getMetadata('design:type', model.prototype, key);
}
