import { isFormMediaType, isJsonMediaType } from '../../model/media-types';
import { isBinary, itemsOf, kindOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { getOwn, isObject, mapValues } from '../../support/json';
import type { SchemaParts } from '../responses/schema-parts';
import { isJsonParameter, TEXT_PLACES, type Endpoint, type Input } from './endpoints';
import { alternativesOf, type Field } from './fields';
import { Upload } from './files';
import { ABSENT } from './input';

/** Whether a field is sent as text, where a number is also a valid string and null cannot be expressed. */
function isText({ parameters, body }: Endpoint, [place, name]: Field['address']): boolean {
  if (place !== 'body')
    return !isJsonParameter(parameters.find((each) => each.in === place && each.name === name));
  const isJsonPart = isJsonMediaType(String(getOwn(body?.encoding, String(name))?.contentType));
  return isFormMediaType(body?.type ?? '')
    ? !isJsonPart
    : !isJsonMediaType(body?.type ?? '') && body?.type !== '*/*';
}

/** Whether a value can be sent in a field without changing its meaning. */
export function canSend(endpoint: Endpoint, { address, schema }: Field, value: unknown): boolean {
  const [place] = address;
  // A parameter that is JSON null is read as absent.
  if (value === ABSENT || !isText(endpoint, address))
    return value !== null || address.length > 2 || place === 'body';
  if (value === null || (isObject(value) && Object.keys(value).length === 0)) return false;
  if (Array.isArray(value) && value.length === 0) return false;
  // Servers take an empty parameter for an absent one, and an empty segment makes another path.
  if (typeof value === 'string' && value.trim() === '')
    return place === 'body' ? schema.type === 'string' || isBinary(schema) : false;
  return place !== 'header' || /^[ -~]*$/.test(String(value));
}

/** A request's values as a server that follows the document reads them. */
export function asReceived(endpoint: Endpoint, input: Input, parts: SchemaParts): Input {
  const read = (place: string, values: Record<string, unknown>): Record<string, unknown> => {
    const { properties } = parts.contentOf(endpoint.schema.properties?.[place] ?? {});
    return mapValues(values, (value, name) =>
      isText(endpoint, [place, name]) ? fromText(value, getOwn(properties, name) ?? {}, parts) : value,
    );
  };
  const received: Input = { ...input };
  for (const place of TEXT_PLACES) received[place] = read(place, input[place] ?? {});
  if (input.body instanceof Upload || input.body instanceof Uint8Array) received.body = '';
  else if (isObject(input.body)) received.body = read('body', input.body);
  return received;
}

function fromText(value: unknown, written: Schema, parts: SchemaParts): unknown {
  const options = alternativesOf(written, parts);
  const [schema = {}] = options;
  const items = itemsOf(schema);
  if (value instanceof Uint8Array || value instanceof Upload) return '';
  if (items) return [value].flat().map((each) => fromText(each, items, parts));
  if (isObject(value))
    return mapValues(value, (each, key) => fromText(each, getOwn(schema.properties, key) ?? {}, parts));
  const text = String(value);
  const kinds = options.map(({ type }) => kindOf(type));
  if (kinds.includes('number') && text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  if (kinds.includes('boolean') && /^(true|false)$/.test(text)) return text === 'true';
  return kinds.includes('string') ? text : value;
}
