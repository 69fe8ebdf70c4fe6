// Input coercion: how the server converts a request's value before the validators see it. Readers and checks share
// these rules.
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
 * How a request carries a model's values. `spread` is the text of `@QueryParams` and similar decorators, which the
 * server converts by its reflected type. `text` is a form field or a key in brackets, which it does not convert.
 */
export type Channel = 'json' | 'spread' | 'text';

/** The types of value that a validator can distinguish. */
export type ValueKind = 'string' | 'number' | 'boolean' | 'date' | 'object';

/** A property of a class, in one usage. */
export interface Slot {
  model: Class;
  key: string;
  usage: Usage;
}

/** The value that a property's validators receive, after coercion. */
export interface CoercedInput {
  /** The kind of the value, or of its elements; undefined where the client chooses it, as in JSON. */
  kind: ValueKind | undefined;
  /** What gave the value its kind. `wire` means that nothing converted it. */
  cause: 'wire' | 'reflection' | '@Type' | 'enableImplicitConversion';
  /** Whether a single value is wrapped in an array; undefined where the client chooses. */
  isList: boolean | undefined;
  /** The kind and cause after routing-controllers' own conversion, before class-transformer ran. */
  before?: Pick<CoercedInput, 'kind' | 'cause'>;
}

const KINDS = new Map<unknown, ValueKind>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);

/** How a property that is sent as `name` is coerced; undefined under `@Transform`, which can do anything. */
export function coercionOf(slot: Slot, name: string, channel: Channel): CoercedInput | undefined {
  if (isRewrittenOnTheWayIn(slot)) return undefined;
  const received = receivedAs(slot.model, name, channel);
  const conversion = conversionOf(slot);
  if (conversion?.type === 'from the data') return undefined;
  const kind = KINDS.get(conversion?.type);
  return conversion && kind ? { ...received, kind, cause: conversion.cause, before: received } : received;
}

/**
 * How a handler's argument is coerced: a named parameter, a list of them, or each value of an object without a class.
 */
export function coercionOfArgument({ type, isArray, parsed, name }: RouteParam): CoercedInput {
  const kind = name === undefined ? undefined : KINDS.get(type);
  if (name !== undefined && parsed) return { kind: undefined, cause: 'wire', isList: undefined };
  return { kind: kind ?? 'string', cause: kind ? 'reflection' : 'wire', isList: isArray };
}

/**
 * A property's value as class-transformer receives it. The server looks up the type by the name in the request, so a
 * renamed property stays a string.
 */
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

/** The type that class-transformer converts a property's value, or its elements, to in a request. */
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

/** Whether the server turns a nested object into an instance. Only an instance can be validated. */
export function makesInstance(slot: Slot): boolean {
  const conversion = conversionOf(slot);
  return conversion?.cause === '@Type' || isModelClass(conversion?.type);
}

/** Whether a `@Transform` rewrites the value before the validators see it. */
export function isRewrittenOnTheWayIn(slot: Slot): boolean {
  const records = transformsOf(slot);
  return records !== undefined && runningOf(records, slot, 'request').length > 0;
}

/**
 * Whether a `@Transform` rewrites the value in a response. One that runs in both directions usually trims a string or
 * parses a number, so it is assumed to keep the type of a scalar unless the source shows its result.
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

/** What the document says of a value, and where that came from. */
export interface Description {
  value: SimpleValue;
  /** Whether the server validates the value. */
  isValidated: boolean;
  /** Whether the description comes from the handler's own types, so that its code relies on it. */
  isFromSource: boolean;
}

/**
 * Why a value that matches its description reaches the handler as something else, with the remedy; undefined if it does
 * not.
 */
export function whyMisread(
  { kind, cause, before }: CoercedInput,
  { value, isValidated, isFromSource }: Description,
): string | undefined {
  const first = before ?? { kind, cause };
  // A Date that is converted back to a string reads "Fri Jan 05 2024 …", whatever the client sent.
  const losesItsForm =
    first.kind === 'date' && kind === 'string' && isValidated && value.pattern !== undefined;
  if (first.cause === 'reflection' && (!fitsKind(value, first.kind) || losesItsForm))
    return `the server reads it as a ${first.kind} by its declared type, and responds with 400 to what its decorators describe. Make the two agree.`;
  if (before?.kind === 'string' && kind === 'boolean')
    return `${cause} makes any text true, 'false' as well. Use @Transform(({ value }) => value === 'true').`;
  const { type, format } = value.items ?? value;
  const wanted = format === 'date-time' ? 'Date' : kindOf(type);
  const isText = kind === 'string' && cause === 'wire';
  return isText && isFromSource && (wanted === 'number' || wanted === 'boolean' || wanted === 'Date')
    ? `it is typed as a ${wanted}, but arrives as text, and nothing converts it.`
    : undefined;
}

/** Whether the described values can be converted to that kind without loss. */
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
