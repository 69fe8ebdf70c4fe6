// Reads an operation, and sends a value, as a client that has only the document would.
import { contentIn } from '../../src/model/schema-content';
import { endpointsOf, type Input } from '../../src/testing/requests/endpoints';
import { SOME_FILE } from '../../src/testing/requests/files';
import { encode } from '../../src/testing/requests/wire';
import { bodyOf } from '../support/app';
import { acceptor } from '../support/validate';
import { type Place } from './places';

export const MISSING = Symbol('missing');
const DAY = '2024-01-05T09:30:00Z';

/** Values inside and just outside of every rule in places.ts. */
export const VALUES = [
  MISSING,
  null,
  '',
  'ab',
  'abc',
  'abcdef',
  'a@b.co',
  '12',
  '012',
  'true',
  DAY,
  0,
  1,
  7,
  8,
  1.5,
  1700000000000,
  true,
  false,
  [],
  ['abc'],
  ['abc', 'de'],
  [7],
  [1, 7],
  [DAY],
];

const isJson = ({ channel }: Place) => ['json', 'nested', 'field'].includes(channel);

function bodyWith({ channel }: Place, name: string, value) {
  const object = value === MISSING ? {} : { [name]: value };
  return channel === 'nested' ? { inner: object } : object;
}

function parameterOf(operation, { channel }: Place, name: string) {
  const all = [...(operation.parameters ?? []), ...(operation['x-cookies'] ?? [])];
  return all.find((each) => each.name === (channel === 'brackets' ? `inner[0][${name}]` : name));
}

/** The value's schema in the document (undefined if it is not listed), and a test of whether the document allows a value. */
export function readPlace(document, operation, place: Place, name: string) {
  if (isJson(place)) {
    const { schema } = bodyOf(operation);
    const follow = (each) =>
      each?.$ref ? document.definitions[each.$ref.split('/')[2]] : each?.allOf ? follow(each.allOf[0]) : each;
    const owner = place.channel === 'nested' ? follow(follow(schema).properties?.inner) : follow(schema);
    const accepts = acceptor(document, schema);
    return {
      schema: owner?.properties?.[name],
      documents: (value) => accepts(bodyWith(place, name, value)),
    };
  }
  const parameter = parameterOf(operation, place, name);
  const { required, ...simple } = parameter ?? {};
  const json = parameter?.['x-openapi']?.content?.['application/json'].schema;
  const schema = json ?? simple;
  const accepts = acceptor(document, schema);
  return {
    schema: parameter && schema,
    documents: (value) => (value === MISSING ? !required : accepts(value)),
  };
}

/** Whether the place can carry the value: a parameter cannot be null or an empty list, nor empty without `allowEmptyValue`. */
export function canSend(place: Place, value) {
  if (isJson(place)) return true;
  // Without its one key, the element itself would be missing.
  if (value === MISSING) return place.channel !== 'brackets';
  return value !== null && String(value) !== '';
}

/** Sends the value, serialized as `checkApi` would. */
export function send(http, document, path: string, place: Place, name: string, value) {
  const endpoint = endpointsOf({ ...document, paths: { [path]: document.paths[path] } })[0];
  const key = place.channel === 'brackets' ? `inner[0][${name}]` : name;
  const values = value === MISSING ? {} : { [key]: value };
  let input: Input = {
    [place.channel === 'header' || place.channel === 'cookie' ? place.channel : 'query']: values,
  };
  if (isJson(place)) input = { body: bodyWith(place, name, value) };
  if (place.channel === 'form') input = { body: { ...values, file: SOME_FILE } };
  const request = encode(endpoint, input, contentIn(document));
  return http.post(request.path).set(request.headers).send(request.body?.toString());
}
