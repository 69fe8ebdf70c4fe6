// How the server converts a value on its way to the validators. Readers and checks both go by this.
import {
  transformerRecord,
  transformerStorage,
  type TransformerRecord,
} from '../../decorators/transformer-records';
import { kindOf } from '../../model/schema-kinds';
import type { SimpleValue } from '../../model/simple-values';
import type { RouteParam } from '../../scanner/route';
import type { Usage } from '../../scanner/usage';
import type { SourceProperty } from '../../source/metadata';
import type { Class } from '../../support/class';
import { mayMatchDigits } from '../schemas/patterns';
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
export interface CoercedInput {
  /** The kind of the value, or of its elements; undefined where the client chooses it, as in JSON. */
  kind: ValueKind | undefined;
  /** What gave it that kind. */
  cause: 'wire' | 'reflection' | '@Type' | 'enableImplicitConversion';
  /** Whether one value is made a list; undefined where the client chooses. */
  isList: boolean | undefined;
  /** The kind that the server made of it before class-transformer had its turn, and what gave it that. */
  before?: Pick<CoercedInput, 'kind' | 'cause'>;
}

const KINDS = new Map<unknown, ValueKind>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);

/** What becomes of a value that is sent under `name`; undefined under `@Transform`, which can do anything. */
export function coercionOf(slot: Slot, name: string, channel: Channel): CoercedInput | undefined {
  if (isRewrittenOnTheWayIn(slot)) return undefined;
  const received = receivedAs(slot.model, name, channel);
  const conversion = conversionOf(slot);
  if (conversion?.type === 'from the data') return undefined;
  const kind = KINDS.get(conversion?.type);
  return conversion && kind ? { ...received, kind, cause: conversion.cause, before: received } : received;
}

/** What becomes of an argument that is one named text or a list of them, or of each value of one that has no class. */
export function coercionOfArgument({ type, isArray, parsed, name }: RouteParam): CoercedInput {
  const kind = name === undefined ? undefined : KINDS.get(type);
  if (name !== undefined && parsed) return { kind: undefined, cause: 'wire', isList: undefined };
  return { kind: kind ?? 'string', cause: kind ? 'reflection' : 'wire', isList: isArray };
}

/** The server looks a spread value's type up by the name it travels under, so a renamed one stays text. */
export function receivedAs(model: Class, name: string, channel: Channel): CoercedInput {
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
}: Slot): { type: unknown; cause: CoercedInput['cause'] } | undefined {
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

/**
 * Whether a `@Transform` decides what a response holds. One for both ways usually tidies text or makes a number of
 * it, and so is taken to leave a scalar as it is, unless the source shows its result.
 */
export function isRewrittenOnTheWayOut(slot: Slot, read: SourceProperty | undefined): boolean {
  const records = transformsOf(slot);
  const running = records && slot.usage.direction === 'response' ? runningOf(records, slot, 'response') : [];
  if (running.length === 0) return false;
  const holdsObject = read
    ? read.holds === 'object' || read.holds === 'library'
    : isModelClass(reflectedType(slot.model, slot.key));
  return running.some(isOutOnly) || read?.transformed !== undefined || holdsObject;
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

/** How a value is described, and by whom. */
export interface Description {
  value: SimpleValue;
  /** Whether validators see it. */
  isValidated: boolean;
  /** Whether the handler's own types say this, so that its code counts on it. */
  isFromSource: boolean;
}

/** Why a value that is sent as it is described does not arrive as that, with the remedy; undefined if it does. */
export function whyMisread(
  { kind, cause, before }: CoercedInput,
  { value, isValidated, isFromSource }: Description,
): string | undefined {
  const first = before ?? { kind, cause };
  // A Date that is made text again reads "Fri Jan 05 2024 …", whatever was sent.
  const losesItsForm =
    first.kind === 'date' && kind === 'string' && isValidated && value.pattern !== undefined;
  if (first.cause === 'reflection' && (!fitsKind(value, first.kind) || losesItsForm))
    return `the server reads it as a ${first.kind} by its declared type, and answers 400 to what its decorators describe. Make the two agree.`;
  if (before?.kind === 'string' && kind === 'boolean')
    return `${cause} makes any text true, 'false' as well. Use @Transform(({ value }) => value === 'true').`;
  const { type, format } = value.items ?? value;
  const wanted = format === 'date-time' ? 'Date' : kindOf(type);
  const isText = kind === 'string' && cause === 'wire';
  return isText && isFromSource && (wanted === 'number' || wanted === 'boolean' || wanted === 'Date')
    ? `it is typed as a ${wanted}, but arrives as text, and nothing converts it.`
    : undefined;
}

/** Whether the described values survive being read as that kind. */
function fitsKind(
  { type, format, pattern, enum: values }: SimpleValue,
  kind: ValueKind | undefined,
): boolean {
  if (type === 'array' || kindOf(type) === kind) return true;
  if (kind === 'boolean') return values?.every((value) => /^(true|false|0|1)$/.test(String(value))) ?? false;
  if (kind === 'number')
    return values?.every((value) => !Number.isNaN(Number(value))) ?? mayMatchDigits(pattern);
  return kind !== 'date' || pattern !== undefined || format?.startsWith('date') === true;
}
