/** A RegExp as a schema's `pattern`; undefined when a flag widens it, as a pattern has no flags. */
export function patternOf({ source, flags, unicode }: RegExp): string | undefined {
  if (/[imsv]/.test(flags)) return undefined;
  return unicode || !source.includes('\\') ? source : withStrictEscapes(source);
}

/** Validators such as Ajv compile patterns in Unicode mode, which refuses `\-`, `\@` and `[\w-.]`. */
function withStrictEscapes(source: string): string {
  try {
    new RegExp(source, 'u');
    return source;
  } catch {
    return source.replace(/\\([dDsSwW])-|\\([^])/g, (escape, kind?: string, character = '') => {
      if (kind || character === '-') return `${kind ? `\\${kind}` : ''}\\x2D`;
      return /[A-Za-z0-9^$\\.*+?()[\]{}|/]/.test(character as string) ? escape : (character as string);
    });
  }
}
