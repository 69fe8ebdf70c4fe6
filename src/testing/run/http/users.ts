import { isDeepStrictEqual } from 'node:util';
import { apiDocsError } from '../../../support/errors';
import type { NonEmpty } from '../../../support/lists';
import type { Endpoint } from '../../requests/endpoints';
import { leavesOf } from '../../requests/input';
import { HEADERS_RULE, type ApiUser, type CheckApiOptions } from '../options';

/** One identity that requests are sent as. */
export class User {
  private current: Record<string, string> | undefined;

  constructor(
    /** The key in `users`; undefined for the one user of the option `headers`. */
    readonly name: string | undefined,
    private readonly settings: ApiUser,
  ) {}

  get isOutsider(): boolean {
    return this.settings.outsider === true;
  }

  /** Whether the user's roles are known, so that a check can rely on them. */
  get statesRoles(): boolean {
    return this.settings.roles !== undefined;
  }

  /** Whether `headers` is a function, which can give new credentials. */
  get canSignInAgain(): boolean {
    return typeof this.settings.headers === 'function';
  }

  /** Whether the user has one of an operation's `x-roles`, or the operation needs none. */
  hasRoleFor(endpoint: Endpoint): boolean {
    const { roles = [] } = this.settings;
    const needed = rolesOf(endpoint);
    return needed.length === 0 || needed.some((role) => roles.some((own) => satisfies(own, role)));
  }

  /** The user's headers, with their names in lower case. */
  async headers(): Promise<Record<string, string>> {
    return this.current ?? this.signIn();
  }

  async signIn(): Promise<Record<string, string>> {
    const { headers } = this.settings;
    const given = typeof headers === 'function' ? await headers() : headers;
    if (!HEADERS_RULE.test(given)) {
      const option = this.name === undefined ? 'headers' : `users.${this.name}.headers`;
      const message = `The function in '${option}' must give an object of strings, such as { authorization: 'Bearer …' }.`;
      throw apiDocsError('invalid-option', 'checkApi', message);
    }
    this.current = Object.fromEntries(
      Object.entries(given).map(([name, value]) => [name.toLowerCase(), value]),
    );
    return this.current;
  }
}

/** The users of a run, and the choice among them. */
export class Users {
  readonly all: User[];
  readonly outsiders: User[];
  private readonly insiders: User[];

  constructor({ users, headers = {} }: CheckApiOptions) {
    this.all = users
      ? Object.entries(users).map(([name, user]) => new User(name, user))
      : [new User(undefined, { headers })];
    this.outsiders = this.all.filter((user) => user.isOutsider);
    this.insiders = this.all.filter((user) => !user.isOutsider);
  }

  /** The users to run an operation as, in order. Outsiders run it only if no other user has its role. */
  callersOf(endpoint: Endpoint): NonEmpty<User> {
    const groups = [this.insiders, this.outsiders].map((group) =>
      group.filter((user) => user.hasRoleFor(endpoint)),
    );
    // The options are validated to have at least one insider.
    return (groups.find((group) => group.length > 0) ?? this.insiders) as NonEmpty<User>;
  }

  /** The users whom an operation's `x-roles` should refuse. Nothing is known of that unless some user states roles. */
  refusedBy(endpoint: Endpoint): User[] {
    if (!this.all.some((user) => user.statesRoles)) return [];
    const candidates = [...this.insiders, ...this.outsiders.filter((user) => user.statesRoles)];
    return candidates.filter((user) => !user.hasRoleFor(endpoint));
  }
}

/** An entry of `x-roles` may be an object that lists roles, such as `{ anyOf: ['admin', 'clerk'] }`. */
function satisfies(ownRole: unknown, entry: unknown): boolean {
  return isDeepStrictEqual(ownRole, entry) || leavesOf(entry).includes(ownRole);
}

/** An operation's `x-roles`. */
export function rolesOf({ operation }: Endpoint): unknown[] {
  return [operation['x-roles'] ?? []].flat();
}
