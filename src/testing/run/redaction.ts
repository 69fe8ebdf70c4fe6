import { isObject } from '../../support/json';
import { TEXT_PLACES, type Input } from '../requests/endpoints';
import { OWN_UUID } from '../requests/texts';
import type { WireRequest } from '../requests/wire';
import { tryJson } from '../responses/match-response';
import { isSecret } from './nouns';

const [HIDDEN, SHORTEST_SECRET, LONGEST_SHOWN] = ['<hidden>', 4, 400];

/** Writes requests and answers for people: without credentials, and without what differs between runs. */
export class Redaction {
  private readonly secrets = new Set<string>();

  /** Keeps a credential, and each word of it, out of all findings. */
  hide(value: unknown): void {
    const text = String(value);
    for (const part of [text, ...text.split(/[\s;=,]+/)]) {
      if (part.length >= SHORTEST_SECRET && !/^(bearer|basic|token)$/i.test(part))
        this.secrets.add(part).add(encodeURIComponent(part));
    }
  }

  clean(text: string): string {
    const longestFirst = [...this.secrets].sort((a, b) => b.length - a.length);
    return longestFirst
      .reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text)
      .replace(/\b[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\b|\b[\da-f]{24}\b/gi, (id) =>
        id.startsWith(OWN_UUID) || /^(.)\1+$/.test(id) ? id : '<id>',
      )
      .replace(/\b20[2-8]\d-\d\d-\d\d[T ][\d:.]+Z?/g, '<time>')
      .replace(/127\.0\.0\.1:\d+/g, '127.0.0.1');
  }

  /** `POST /books {"title":""}` */
  showRequest({ method, path }: WireRequest, input: Input): string {
    const others = TEXT_PLACES.slice(2).flatMap((place) =>
      Object.entries(input[place] ?? {}).map(
        ([name, value]) => `[${place} ${name}: ${isSecret(name) ? HIDDEN : String(value)}]`,
      ),
    );
    const body =
      input.body === undefined
        ? []
        : [JSON.stringify(input.body, (_, value) => (value?.type === 'Buffer' ? '(a file)' : value))];
    const text = this.clean([method, path, ...others, ...body].join(' '));
    return shortened(
      text.replace(/(.)\1{19,}/g, (run, letter: string) => `${letter.repeat(3)}…(${run.length} long)`),
    );
  }

  /** The message in an answer, or else the start of it. */
  showAnswer(text: string): string {
    const { parsed } = tryJson(text) ?? {};
    const kept = (key: string, value: unknown): unknown =>
      key === 'stack' || key === 'target' ? undefined : isSecret(key) && !isObject(value) ? HIDDEN : value;
    const words = /<pre>(.*?)(<br>|<\/pre>)/.exec(text)?.[1] ?? text.split(/\n\s+at /)[0] ?? '';
    return shortened(this.clean(parsed === undefined ? words : JSON.stringify(parsed, kept)));
  }

  /** Hides the credentials that an answer hands out, which a message on that answer could quote. */
  hideIn(answer: unknown): void {
    JSON.stringify(answer, (key, value: unknown) => {
      if (typeof value === 'string' && isSecret(key)) this.hide(value);
      return value;
    });
  }
}

function shortened(text: string): string {
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}
