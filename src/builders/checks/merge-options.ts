import { isDeepStrictEqual } from 'node:util';
import { byKey, setOwn } from '../../support/json';
import { show } from '../../support/wording';
import type { Reporting } from '../core/plugins';

/** Merges the options of several uses of one decorator. A disagreement is an error, or their order would matter. */
export function mergeOptions<Options extends object>(
  uses: readonly Options[],
  decorator: { name: string },
  fail: Reporting['fail'],
): Options | undefined {
  if (uses.length < 2) return uses[0];
  const merged: Record<string, unknown> = {};
  for (const [key, value] of uses.flatMap((use) => Object.entries(use)).sort(byKey)) {
    if (Object.hasOwn(merged, key) && !isDeepStrictEqual(merged[key], value)) {
      const both = [show(merged[key]), show(value)].sort().join(' and ');
      fail(`Two @${decorator.name} decorators disagree on '${key}': ${both}. Keep one.`, 'conflict');
    }
    setOwn(merged, key, value);
  }
  return merged as Options;
}
