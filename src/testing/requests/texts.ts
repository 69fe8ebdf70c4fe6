// Makes up text that fits a schema. Every address and host name here is reserved for examples.
import type { Schema } from '../../model/swagger';
import { getOwn } from '../../support/json';

/** The start of every made-up UUID. */
export const MADE_UP_UUID_PREFIX = '00000000-0000-4000-8000-';

const MADE_UP_WORD = /samplex[a-z]{3}/;
const HOST_LIKE = /:\/\/|@.+\.|^([\w-]+\.)+[a-z]{2,}$|^\d+(\.\d+){3}$/i;

const FORMATS_BY_NAME: [RegExp, string][] = [
  [/e-?mail/i, 'email'],
  [/url$|uri$|website|link$|webhook|callback/i, 'uri'],
  [/host(name)?$|domain$/i, 'hostname'],
  [/^ip$|ip_?address/i, 'ipv4'],
  [/phone|mobile/i, 'phone'],
  [/password/i, 'password'],
  [/[a-z]At$|_at$|date$/, 'date-time'],
];

/** Whether a field's name suggests the upper end of a range, as `endDate` and `maxPrice` do. */
export function isUpperEnd(name: string): boolean {
  return /^(end|to$|max|until|last|check_?out)|[a-z](End|To|Max|Until)$/i.test(name);
}

function samplesByFormat(name: string, serial: number): Record<string, string> {
  const day = /birth|born|dob/i.test(name) ? '1990-01-05' : isUpperEnd(name) ? '2099-01-06' : '2099-01-05';
  const word = wordOf(serial);
  const url = `https://example.com/${word}`;
  return {
    email: `${word}@example.com`,
    uri: url,
    url,
    'uri-reference': `/${word}`,
    hostname: `${word}.example.com`,
    ipv4: '192.0.2.1',
    ipv6: '2001:db8::1',
    uuid: MADE_UP_UUID_PREFIX + String(serial).padStart(12, '0'),
    date: day,
    'date-time': `${day}T09:30:00Z`,
    time: '09:30:00Z',
    duration: 'P1D',
    byte: 'c2FtcGxl',
    phone: `+120255501${String(serial % 100).padStart(2, '0')}`,
    password: 'Sample-pass1!',
    'json-pointer': `/${word}`,
  };
}

/** Text for a field. It differs with `serial` wherever the schema lets it, as many columns are unique. */
export function textFor(schema: Schema, name: string, serial: number): string {
  const samples = samplesByFormat(name, serial);
  const stated = getOwn(samples, schema.format ?? '');
  const likely = getOwn(samples, FORMATS_BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? '');
  const plain = ofLength(wordOf(serial), schema);
  const fits = (text: string | undefined): text is string => text !== undefined && fitsSchema(text, schema);
  const usual = [stated, likely, plain, ...(schema.pattern ? [String(serial)] : [])].find(fits);
  if (usual !== undefined || schema.pattern === undefined) return usual ?? stated ?? plain;
  const others = [
    ...Object.values(samples),
    ofLength(`Aa1!${plain}`, schema),
    ofLength(`Aa1${plain}`, schema),
  ];
  return generatedTexts(schema, serial).find(fits) ?? others.find(fits) ?? plain;
}

/** Whether a value is text that was made up for one request, so that no earlier data can contain it. */
export function isMadeUp(value: unknown): value is string {
  return typeof value === 'string' && MADE_UP_WORD.test(value);
}

/** Whether text satisfies a schema's lengths and pattern. */
export function fitsSchema(text: string, { minLength = 0, maxLength = Infinity, pattern }: Schema): boolean {
  return text.length >= minLength && text.length <= maxLength && (toRegExp(pattern)?.test(text) ?? true);
}

/** A unique word of lower-case letters, which pass more validators than any other text. */
function wordOf(serial: number): string {
  const digits = [...serial.toString(26).padStart(3, '0')];
  return `samplex${digits.map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('')}`;
}

function ofLength(text: string, { minLength = 0, maxLength = Infinity }: Schema): string {
  return text.slice(Math.max(0, text.length - maxLength)).padEnd(Math.min(minLength, 10_000), 'a');
}

/** Texts generated from a schema's pattern, except those that could name a real host. */
function generatedTexts({ pattern, minLength = 0 }: Schema, serial: number): string[] {
  const expression = toRegExp(pattern);
  if (!expression) return [];
  const RandExp = require('randexp') as typeof import('randexp');
  let state = serial;
  const texts = [4, 8, minLength + 1, 2 * minLength + 8, 1].flatMap((most) => {
    try {
      const generator = Object.assign(new RandExp(expression.source), { max: most });
      generator.randInt = (from, to) =>
        from + ((state = (state * 48_271 + 1) % 2_147_483_647) % (to - from + 1));
      return [generator.gen(), generator.gen()];
    } catch {
      // randexp does not support every syntax. The caller has other texts to try.
      return [];
    }
  });
  return texts.filter((text) => !HOST_LIKE.test(text));
}

function toRegExp(pattern: string | undefined): RegExp | undefined {
  for (const flags of pattern === undefined ? [] : ['u', '']) {
    try {
      return new RegExp(pattern ?? '', flags);
    } catch {
      // Swagger's patterns need not be valid in Unicode mode.
    }
  }
  return undefined;
}
