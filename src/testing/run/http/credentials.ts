// Which parts of a request are credentials: by the document's security schemes, by `format: password`, and by name.
import type { SwaggerDocument } from '../../../model/swagger';
import { isObject, pickFields } from '../../../support/json';
import { wordsOf } from '../../graph/names';
import { apiKeysOf, type ApiKey } from '../../requests/api-keys';
import type { Input } from '../../requests/endpoints';
import type { Field } from '../../requests/fields';

const SECRET_PART =
  /token|passw(or)?d|passphrase|passcode|secret|authorization|credential|(api|access|private)[-_]?key|cookie|session|jwt/i;
const SECRET_WORDS = new Set(['pwd', 'pass', 'pin', 'otp', 'auth', 'sid', 'signature']);

/** Whether the name of a field, header or cookie is that of a secret. */
export function isSecretName(name: string): boolean {
  return SECRET_PART.test(name) || wordsOf(name).some((word) => SECRET_WORDS.has(word));
}

function passwordNamesIn(document: SwaggerDocument): string[] {
  const names: string[] = [];
  const nodes = new Set<object>([document]);
  for (const node of nodes) {
    for (const [name, child] of Object.entries(node)) {
      if (isObject(child) && child.format === 'password') names.push(name);
      if (isObject(child) || Array.isArray(child)) nodes.add(child);
    }
  }
  return names;
}

/** Tells credentials from ordinary values. */
export class Credentials {
  /** The names of the document's properties that have `format: password`. */
  readonly passwordNames: ReadonlySet<string>;
  private readonly apiKeys: ApiKey[];

  constructor(document: SwaggerDocument) {
    this.apiKeys = apiKeysOf(document);
    this.passwordNames = new Set(passwordNamesIn(document));
  }

  /** Whether a header, query parameter or cookie authenticates the caller. */
  isCredential(location: unknown, name: string): boolean {
    if (this.isOfScheme(location, name)) return true;
    if (location === 'cookie') return isSecretName(name);
    return location === 'header' && (isSecretName(name) || /(?<!idempotency)-key$/i.test(name));
  }

  /** Whether a field's value must stay out of findings. */
  isSecret({ address, name, schema }: Field): boolean {
    return schema.format === 'password' || isSecretName(name) || this.isCredential(address[0], name);
  }

  /** Whether a security scheme names a header, query parameter or cookie. */
  isOfScheme(location: unknown, name: string): boolean {
    return this.apiKeys.some(
      (key) => key.location === location && key.name.toLowerCase() === name.toLowerCase(),
    );
  }

  /**
   * A request and a user's headers without any credential. Other headers stay, since the app may need a tenant's name.
   * If no credential can be told apart, one of those headers must be it, so they all go.
   */
  strip(input: Input, headers: Record<string, string>): { input: Input; headers: Record<string, string> } {
    const stripped = { ...input };
    let hasFoundCredential = false;
    const without = <Values extends object>(location: string, values: Values): Values =>
      pickFields(values, (name) => {
        const isCredential = this.isCredential(location, name);
        hasFoundCredential ||= isCredential;
        return !isCredential;
      }) as Values;
    for (const location of ['query', 'header', 'cookie'] as const)
      stripped[location] = without(location, input[location] ?? {});
    const ordinary = without('header', headers);
    return { input: stripped, headers: hasFoundCredential ? ordinary : {} };
  }
}
