import { relative } from 'node:path';
import type { SourceReading } from '../source/reader/read-source';
import { partition } from '../support/lists';

/** What `apidocket types` prints: how many handlers are known, and one line for each cause, the most common first. */
export function summaryOf({ handlerCount, gaps }: SourceReading): string {
  const handlersOf = (some: typeof gaps): string[] => [...new Set(some.map(({ handler }) => handler))];
  const open = handlersOf(gaps).length;
  const unknown = handlersOf(gaps.filter(({ isWholeResult }) => isWholeResult)).length;
  const counts = `${handlerCount - open} of ${handlerCount} handlers are fully known.`;
  const others = open > 0 ? ` Partly known: ${open - unknown}. Unknown: ${unknown}.` : '';

  const causes = partition(gaps, ({ file, line, reason }) => `${file} ${line} ${reason}`)
    .map((same) => ({ ...same[0], affected: handlersOf(same).length }))
    .sort((a, b) => b.affected - a.affected);
  const lines = causes.map(
    ({ file, line, handler, affected, reason }) =>
      `${relative('', file)}:${line} ${affected > 1 ? `${affected} handlers` : handler}: ${reason}.`,
  );
  return [counts + others, ...lines].join('\n  ');
}
