import type { SourceCatalog } from './catalog';
import type { HandlerSource } from './metadata';
import type { SourceType } from './format';
import { isValues } from './unions';

/** The fields of classes that `JSON.stringify` reaches in some types. */
export function instancesIn(types: readonly SourceType[], catalog: SourceCatalog): HandlerSource['copies'] {
  const found: HandlerSource['copies'][number][] = [];
  const reached = new Set(types.map((type) => catalog.resolve(type)));
  for (const type of reached) {
    if (typeof type === 'string' || isValues(type)) continue;
    let parts: (SourceType | undefined)[];
    if (type.kind !== 'object') parts = [type.of].flat();
    else if (type.json) parts = [type.json];
    else {
      const fields = type.members.filter(({ form }) => !form);
      parts = [type.values, ...fields.map((field) => field.type)];
      const model = type.class === undefined ? undefined : catalog.classFor(type.class).model;
      if (model) found.push({ model, keys: fields.map(({ key }) => key) });
    }
    for (const part of parts) if (part) reached.add(catalog.resolve(part));
  }
  return found;
}
