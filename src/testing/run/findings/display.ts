// Writes requests and responses for people. Secrets are hidden first, and only then is anything escaped or shortened.
import { valueAt } from '../../../support/pointer';
import type { Input } from '../../requests/endpoints';
import { Upload } from '../../requests/files';
import { addressesIn, setValue } from '../../requests/input';
import { MADE_UP_UUID_PREFIX } from '../../requests/texts';
import type { WireRequest } from '../../requests/wire';
import type { Credentials } from '../http/credentials';
import type { Attempt, Sender } from '../http/sender';
import { readError } from './error-message';
import { HIDDEN, type Secrets } from './secrets';

const [LONGEST_TEXT, LONGEST_DETAILS] = [400, 200];

/** Shows attempts in findings and in the log. */
export class Display {
  constructor(
    private readonly secrets: Secrets,
    private readonly credentials: Credentials,
    private readonly sender: Sender,
  ) {}

  /** A request in one line: `POST /books {"title":""}`. */
  request(attempt: Attempt): string {
    const { input, wire } = this.withoutSecrets(attempt);
    const parameters = (['header', 'cookie'] as const).flatMap((location) =>
      Object.entries(input[location] ?? {}).map(
        ([name, value]) =>
          `[${location} ${name}: ${typeof value === 'string' ? value : JSON.stringify(value)}]`,
      ),
    );
    const body = input.body === undefined ? [] : [JSON.stringify(input.body, showFile)];
    const text = stable([wire.method, wire.path, ...parameters, ...body].join(' '));
    return shortened(
      text.replace(/(.)\1{19,}/g, (run, letter: string) => `${letter.repeat(3)}…(${run.length} long)`),
    );
  }

  /** An error response: the app's message first, then the start of the rest of the body. */
  error(attempt: Attempt): string {
    this.secrets.addNamed(attempt.json);
    const { message, details } = readError(attempt);
    const parts = [
      shortened(this.text(message)),
      shortened(this.text(details), message ? LONGEST_DETAILS : LONGEST_TEXT),
    ];
    return parts.filter(Boolean).join(' ') || 'no body';
  }

  /** Any text, without secrets and without what differs between runs. */
  text(text: string): string {
    return stable(this.secrets.hideInText(text));
  }

  /** The values of a request, and the request on the wire without the user's headers, both with their secrets hidden. */
  withoutSecrets({ operation, input: sent }: Attempt): { input: Input; wire: WireRequest } {
    const input = this.secrets.hideInValue(sent);
    for (const field of operation.fields.filter((each) => this.credentials.isSecret(each))) {
      for (const address of addressesIn(input, field.address))
        if (this.secrets.has(valueAt(input, address))) setValue(input, address, HIDDEN);
    }
    const wire = this.sender.encode(operation, input, {});
    return { input, wire: { ...wire, path: wire.path.replaceAll(encodeURIComponent(HIDDEN), HIDDEN) } };
  }
}

/** Replaces the generated ids, times and port in a text, so that a finding is the same on every run. */
export function stable(text: string): string {
  const isMadeUpId = (id: string): boolean => id.startsWith(MADE_UP_UUID_PREFIX) || /^(.)\1+$/.test(id);
  return text
    .replace(/\b[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\b|\b[\da-f]{24}\b/gi, (id) =>
      isMadeUpId(id) ? id : '<id>',
    )
    .replace(/\b20[2-8]\d-\d\d-\d\d[T ][\d:.]+Z?/g, '<time>')
    .replace(/127\.0\.0\.1:\d+/g, '127.0.0.1');
}

function showFile(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  if (original instanceof Upload) return `(the file ${original.fileName})`;
  return original instanceof Uint8Array ? '(a file)' : value;
}

function shortened(text: string, length = LONGEST_TEXT): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
