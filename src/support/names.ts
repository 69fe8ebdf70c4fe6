/** A name with its first letter in upper case. */
export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** A definition name with only the characters that every OpenAPI tool accepts. Non-Latin letters become code points. */
export function toSafeName(name: string): string {
  if (/^[\w.-]+$/.test(name)) return name;
  const safe = name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[^\p{L}\p{N}_.-]+(.?)/gu, (_, next: string) => next.toUpperCase())
    .replace(/[^\w.-]/gu, (letter) => `U${letter.codePointAt(0)?.toString(16)}`);
  return safe || 'Model';
}

/** Makes names unique by appending a number to one that is taken. */
export class UniqueNames {
  private readonly nextNumber = new Map<string, number>();

  constructor(
    taken: Iterable<string> = [],
    private readonly separator = '',
  ) {
    for (const name of taken) this.nextNumber.set(name, 2);
  }

  has(name: string): boolean {
    return this.nextNumber.has(name);
  }

  take(wanted: string): string {
    let name = wanted;
    for (let number = this.nextNumber.get(wanted) ?? 2; this.has(name); number++) {
      name = `${wanted}${this.separator}${number}`;
      this.nextNumber.set(wanted, number + 1);
    }
    this.nextNumber.set(name, 2);
    return name;
  }
}

/** Escapes text, so that a regular expression matches it literally. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Compares text by code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
