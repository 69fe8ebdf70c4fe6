import { isDeepStrictEqual } from 'node:util';
import { copyJson } from '../../support/json';
import { UniqueNames } from '../../support/names';

/** A role can be any value. This writes each as JSON for `x-roles`, and finds the original for the checker. */
export class RoleNames {
  private readonly written = new Map<unknown, unknown>();
  private readonly originals = new Map<string, unknown>();
  private readonly labels = new UniqueNames([], ' #');

  write(role: unknown): unknown {
    if (typeof role === 'string' || typeof role === 'boolean' || Number.isFinite(role)) return role;
    if (!this.written.has(role)) {
      let json = jsonOf(role);
      const key = JSON.stringify(json);
      if (
        typeof json !== 'object' ||
        (this.originals.has(key) && !isDeepStrictEqual(this.originals.get(key), role))
      ) {
        const name =
          typeof role === 'function' ? role.name : typeof role === 'symbol' ? role.description : undefined;
        // Brackets keep the label apart from a role that really is that string.
        json = this.labels.take(`[${name || 'role'}]`);
      }
      this.written.set(role, json);
      this.originals.set(JSON.stringify(json), role);
    }
    return copyJson(this.written.get(role));
  }

  original(json: unknown): unknown {
    const key = JSON.stringify(json);
    return this.originals.has(key) ? this.originals.get(key) : json;
  }
}

function jsonOf(role: unknown): unknown {
  try {
    return copyJson(role);
  } catch {
    return undefined;
  }
}
