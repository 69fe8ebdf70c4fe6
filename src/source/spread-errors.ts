import type { Entry, Expression, SourceType } from './format';
import { alternativesOf } from './unions';

/**
 * Opens the type of each object that an error handler builds with `...error`. The spread copies whatever fields the
 * error has, so the body has more than its type lists.
 */
export function openSpreadErrors(entries: readonly Entry[], resolve: (type: SourceType) => SourceType): void {
  const visit = (value: Expression, type: SourceType): void => {
    if (value.kind === 'oneOf') for (const part of value.parts) visit(part, type);
    if (value.kind === 'conditional') for (const part of [value.whenTrue, value.whenFalse]) visit(part, type);
    if (value.kind !== 'object') return;
    for (const object of alternativesOf(resolve(type)).map(resolve)) {
      if (typeof object === 'string' || object.kind !== 'object') continue;
      for (const { key, value: part } of value.members) {
        if (key === undefined && part.kind === 'error') object.values ??= 'unknown';
        const partType =
          key === undefined ? object : object.members.find((member) => member.key === key)?.type;
        if (partType) visit(part, partType);
      }
    }
  };
  for (const entry of entries) {
    for (const { response } of entry.entry === 'middleware' ? (entry.branches ?? []) : [])
      if (response?.value && response.body) visit(response.value, response.body);
  }
}
