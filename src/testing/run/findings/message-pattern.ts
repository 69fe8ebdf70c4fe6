// Takes the request's names and values out of an error's message, so that one error reads the same for every field.
import { escapeRegExp } from '../../../support/names';
import { normalName } from '../../graph/names';
import { leavesOf } from '../../requests/input';
import { isMadeUp } from '../../requests/texts';
import { stable } from './display';
import type { Symptom } from './symptom';

const MASK = '…';

/** A server error's message with the parts that come from the request masked. */
export interface MessagePattern {
  text: string;
  /** Whether the message puts a field or value of the request in double quotes, as SQL databases do. */
  quotesInput: boolean;
}

/** The pattern of a server error's message. */
export function messagePattern(symptom: Symptom): MessagePattern {
  const message = maskQuotedValues(symptom).replace(/\bundefined\b/g, 'null');
  const quoted = message.startsWith('{')
    ? []
    : [...message.matchAll(/"([^"]*)"/g)].map(([, text = '']) => text);
  if (!quoted.some((text) => isFromRequest(text, symptom)))
    return { text: maskChange(message, symptom), quotesInput: false };
  // The table, the constraint and the column's type are named beside it, and differ from field to field too.
  return { text: message.replace(/"[^"]*"/g, MASK).replace(/\btype [\w ]+/, MASK), quotesInput: true };
}

/** A message without the words that contain a digit, and without quoted text unless the whole message is JSON. */
export function withoutVaryingParts(message: string): string {
  return (message.startsWith('{') ? message : message.replace(/"[^"]*"/g, MASK)).replace(/\w*\d\w*/g, MASK);
}

/** A value may itself contain quotes, so the values are masked before the message is searched for quoted text. */
function maskQuotedValues({ error, attempt }: Symptom): string {
  const texts = leavesOf(attempt?.input)
    .filter((value) => typeof value === 'string')
    .map(stable);
  const spellings = texts.flatMap((text) => [`"${text}"`, JSON.stringify(text)]);
  return spellings.reduce(
    (message, spelling) => message.replaceAll(spelling, `"${MASK}"`),
    error?.message ?? '',
  );
}

function isFromRequest(text: string, { operation }: Symptom): boolean {
  const isValue = text === MASK || !Number.isNaN(Number(text));
  return isValue || operation.fields.some(({ name }) => normalName(name) === normalName(text));
}

/** Masks the changed and made-up values, the ids in the path, and the names of the changed fields and of the fields inside them. */
function maskChange(message: string, { operation, error, attempt }: Symptom): string {
  const changed = error?.change.fields ?? [];
  const madeUp = leavesOf(attempt?.input).filter(isMadeUp);
  const values = leavesOf([changed.map(({ value }) => value), attempt?.input.path, madeUp]).filter(
    (value) => typeof value === 'number' || (typeof value === 'string' && value.trim() !== ''),
  );
  const fields = operation.fields.filter(({ label }) =>
    changed.some((each) => `${label}.`.startsWith(`${each.label}.`)),
  );
  // A database writes `firstName` as `customer.first_name`.
  const names = fields.map(
    ({ name }) => `(?:\\w+\\.)?${escapeRegExp(name).replace(/(?<=[a-z])(?=[A-Z])/g, '_?')}`,
  );
  const parts = [...values.map((value) => escapeRegExp(String(value))), ...names];
  return parts.length > 0
    ? message.replace(new RegExp(`(?<!\\w)(?:${parts.join('|')})(?!\\w)`, 'gi'), MASK)
    : message;
}
