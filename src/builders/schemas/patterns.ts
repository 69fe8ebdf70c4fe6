/** A RegExp as a schema's `pattern`; undefined when a flag widens it, as a pattern has no flags. */
export function patternOf(regexp: RegExp): string | undefined {
  return /[imsv]/.test(regexp.flags) ? undefined : regexp.source;
}
