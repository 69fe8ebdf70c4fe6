// Finds the app's own message in an error response.
import { STATUS_CODES } from 'node:http';
import { isObject } from '../../../support/json';
import { isSecretName } from '../http/credentials';
import type { Attempt } from '../http/sender';
import { HIDDEN } from './secrets';

/** The properties that hold an error's message, best first. */
const MESSAGE_KEYS = [
  'message',
  'errorMessage',
  'msg',
  'detail',
  'reason',
  'error_description',
  'description',
  'error',
  'title',
];
const ENTITIES: Record<string, string> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#39;': "'",
  '&nbsp;': ' ',
};

/** An error response's message, and what else its body says, without stack traces. */
export function readError({ json, response: { text } }: Attempt): { message: string; details: string } {
  if (json === undefined || typeof json === 'string')
    return { message: firstLine(json ?? text), details: '' };
  const message = findMessage(json);
  const keepUseful = (key: string, value: unknown): unknown => {
    const isNoise = key === 'stack' || key === 'target' || (MESSAGE_KEYS.includes(key) && value === message);
    if (isNoise) return undefined;
    return isSecretName(key) && !isObject(value) ? HIDDEN : value;
  };
  const details = JSON.stringify(json, keepUseful);
  return { message: firstLine(message ?? ''), details: /^[{}[\]]*$|^null$/.test(details) ? '' : details };
}

/** Whether a message says no more than its status does, so that two errors with it may well have different causes. */
export function isGeneric(message: string, status: number | undefined): boolean {
  const text = message.toLowerCase().replace(/\W+$/, '');
  const isStock =
    /^((an? )?(internal|unexpected|unknown|server) )*error( occurred)?$|^something went wrong$/.test(text);
  return text === '' || isStock || text === STATUS_CODES[status ?? 0]?.toLowerCase();
}

/** The shallowest message that says something, or else the shallowest one. */
function findMessage(json: unknown): string | undefined {
  const messages: string[] = [];
  const queue = [json];
  for (const node of queue) {
    if (typeof node !== 'object' || node === null) continue;
    const texts = isObject(node) ? MESSAGE_KEYS.map((key) => node[key]) : [];
    messages.push(...texts.filter((text) => typeof text === 'string'));
    queue.push(...Object.values(node));
  }
  return messages.find((message) => !isGeneric(message, undefined)) ?? messages[0];
}

/** The text before a stack trace. Express's own error page has it in a `pre` element. */
function firstLine(text: string): string {
  const inPage = /<pre>(.*?)(<br>|<\/pre>)/s
    .exec(text)?.[1]
    ?.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity);
  return (inPage ?? text.split(/\n\s+at /)[0] ?? '').trim();
}
