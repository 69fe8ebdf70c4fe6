import { isObject } from '../../../support/json';
import type { Field } from '../../requests/fields';
import { copyValue, leavesOf } from '../../requests/input';
import { isSecretName, type Credentials } from '../http/credentials';
import type { Attempt } from '../http/sender';

/** What a finding shows in place of a secret. */
export const HIDDEN = '<hidden>';

/** A shorter secret is hidden only where it is a whole value, as it would match inside ordinary words. */
const SHORTEST_IN_TEXT = 4;
/** An app may quote only the start of a long secret. This much of it is enough to be hidden. */
const SHORTEST_PREFIX = 12;
/** A value that may be ordinary, as in the cookie `theme=dark` or the header `Allow-Credentials: true`, is hidden only if it is this long. */
const SHORTEST_OPAQUE = 8;

/** The secrets that a run has seen, and the hiding of them. */
export class Secrets {
  private readonly values = new Set<string>();
  /** Each secret as it is, and as JSON, a URL, HTML and SQL would escape it. */
  private readonly spellings = new Set<string>();
  private readonly seenHeaders = new WeakSet<object>();

  constructor(private readonly credentials: Credentials) {}

  /** Adds a secret, or each one in a list or object. */
  add(secret: unknown): void {
    for (const leaf of leavesOf(secret)) {
      const text = typeof leaf === 'string' || typeof leaf === 'number' ? String(leaf) : '';
      if (text === '' || this.values.has(text)) continue;
      this.values.add(text);
      if (text.length >= SHORTEST_IN_TEXT)
        for (const spelling of spellingsOf(text)) this.spellings.add(spelling);
    }
  }

  /** Adds the credentials among a user's headers. An ordinary header, such as a tenant's name, is no secret. */
  addHeaders(headers: Record<string, string>): void {
    if (this.seenHeaders.has(headers)) return;
    this.seenHeaders.add(headers);
    for (const [name, value] of Object.entries(headers)) {
      if (name === 'cookie') this.addCookies(value);
      else if (this.credentials.isCredential('header', name)) this.addCredential(value);
    }
  }

  /** Adds the secrets in a field's value. */
  addField(field: Field, value: unknown): void {
    if (!this.credentials.isSecret(field)) this.addNamed(value);
    else if (typeof value === 'string' && field.address[0] === 'header') this.addCredential(value);
    else this.add(value);
  }

  /** Adds what a response hands out: tokens in its headers, and values under a secret's name or with `format: password`. */
  addResponse({ response, json }: Attempt): void {
    for (const [name, value] of response.headers)
      if (this.credentials.isCredential('header', name) && String(value).length >= SHORTEST_OPAQUE)
        this.add(value);
    this.addNamed(json, (name) => isSecretName(name) || this.credentials.passwordNames.has(name));
  }

  /** Adds a credential such as `Bearer abc`, and the token in it. For `Basic`, adds the password too. */
  private addCredential(value: string): void {
    const [, scheme = '', token = ''] = /^(\w+) +(.+)$/.exec(value) ?? [];
    this.add([value, token]);
    if (scheme.toLowerCase() === 'basic')
      this.add(
        Buffer.from(token, 'base64')
          .toString()
          .replace(/^[^:]*:/, ''),
      );
  }

  /** Adds the strings that a value holds under names such as `token`, at any depth. */
  addNamed(value: unknown, isSecret = isSecretName): void {
    if (!isObject(value) && !Array.isArray(value)) return;
    for (const [name, child] of Object.entries(value)) {
      if (typeof child === 'string' && isSecret(name)) this.add(child);
      else this.addNamed(child, isSecret);
    }
  }

  /** Whether a whole value is a secret. */
  has(value: unknown): boolean {
    return this.values.has(String(value));
  }

  /** Text with every secret hidden. Call it before the text is shortened. */
  hideInText(text: string): string {
    const found = [...this.spellings].filter((secret) => text.includes(secret.slice(0, SHORTEST_PREFIX)));
    return found.sort((a, b) => b.length - a.length).reduce(hide, text);
  }

  /** A copy of a value with every secret in its strings hidden. Call it before the value is escaped. */
  hideInValue<T>(value: T): T {
    return copyValue(value, (leaf) => (typeof leaf === 'string' ? this.hideInText(leaf) : leaf));
  }

  private addCookies(header: string): void {
    for (const cookie of header.split(/;\s*/)) {
      const [, name = '', value = cookie] = /^([^=]*)=(.*)$/.exec(cookie) ?? [];
      if (this.credentials.isCredential('cookie', name) || value.length >= SHORTEST_OPAQUE)
        this.add([value, decoded(value)]);
    }
  }
}

function spellingsOf(secret: string): string[] {
  const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
  const inUrl = new URLSearchParams({ '': secret }).toString().slice(1);
  const inSql = secret.replaceAll("'", "''");
  const inHtml = secret
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');
  return [
    secret,
    inJson(secret),
    inJson(inJson(secret)),
    inUrl,
    encodeURIComponent(Buffer.from(secret).toString()),
    inSql,
    ...["'", '&#39;', '&#x27;'].map((quote) => inHtml.replaceAll("'", quote)),
  ];
}

/** Hides a secret, and any start of it that is long enough to recognize. */
function hide(text: string, secret: string): string {
  const prefix = secret.slice(0, SHORTEST_PREFIX);
  let [result, position] = ['', 0];
  for (let start = text.indexOf(prefix); start >= 0; start = text.indexOf(prefix, position)) {
    let length = prefix.length;
    while (length < secret.length && text[start + length] === secret[length]) length++;
    result += text.slice(position, start) + HIDDEN;
    position = start + length;
  }
  return result + text.slice(position);
}

function decoded(value: string): string {
  return new URLSearchParams(`value=${value}`).get('value') ?? value;
}
