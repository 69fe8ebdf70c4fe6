import {
  transformerRecords,
  transformerStorage,
  type TransformerRecord,
} from '../../decorators/transformer-records';
import type { TransformSettings, Usage } from '../../scanner/usage';
import type { Class } from '../../support/class';

/** Gives the serialized name of each key of a class under class-transformer; undefined for a key that it drops. */
export function wireNames(
  model: Class,
  direction: Usage['direction'],
  settings: TransformSettings,
): (key: string) => string | undefined {
  const { _exposeMetadatas, _excludeMetadatas } = transformerStorage();
  const none = new Map<string, TransformerRecord>();
  const exposed = settings.ignoreDecorators ? none : transformerRecords(_exposeMetadatas, model);
  const excluded = settings.ignoreDecorators ? none : transformerRecords(_excludeMetadatas, model);
  const onlyExposed = passesOnlyExposed(model, settings);
  const isRequest = direction === 'request';

  return (key) => {
    const expose = exposed.get(key);
    const isExposed = appliesTo(expose, direction);
    // class-transformer renames in responses even under toClassOnly, and filters by the key in its input.
    const name = ((isExposed || !isRequest) && expose?.options?.name) || key;
    const given = isRequest ? name : key;
    const dropped =
      (onlyExposed && !isExposed) ||
      appliesTo(excluded.get(given), direction) ||
      !isInView(exposed.get(given), settings) ||
      settings.excludePrefixes?.some((prefix) => given.startsWith(prefix)) ||
      (isRequest && isComputed(model, key));
    return dropped ? undefined : name;
  };
}

/** Whether a class-transformer decorator is present and applies in this direction. */
export function appliesTo(record: TransformerRecord | undefined, direction: Usage['direction']): boolean {
  if (!record) return false;
  const { toClassOnly = false, toPlainOnly = false } = record.options ?? {};
  return toClassOnly === toPlainOnly || toClassOnly === (direction === 'request');
}

/** Whether a decorator applies under the active groups and version. */
export function isInView(
  expose: TransformerRecord | undefined,
  { version, groups = [] }: TransformSettings,
): boolean {
  if (!expose?.options) return true;
  const { since, until, groups: needed } = expose.options;
  if (version !== undefined && ((since && version < since) || (until && version >= until))) return false;
  return groups.length > 0 ? (needed?.some((group) => groups.includes(group)) ?? true) : !needed?.length;
}

/** Whether a key is a method, or a getter without a setter, which a request cannot set. */
function isComputed(model: Class, key: string): boolean {
  const descriptor =
    key === 'constructor' ? undefined : Object.getOwnPropertyDescriptor(model.prototype, key);
  return descriptor !== undefined && !descriptor.set;
}

/** Whether class-transformer drops every key without `@Expose`. */
export function passesOnlyExposed(model: Class, settings: TransformSettings): boolean {
  const { _exposeMetadatas, _excludeMetadatas } = transformerStorage();
  // The library reads a class-level decorator on the class itself, never on its ancestors.
  const [exposesAll, excludesAll = false] = [_exposeMetadatas, _excludeMetadatas].map(
    (index) => index.get(model)?.has(undefined) ?? false,
  );
  return (
    (exposesAll === excludesAll ? settings.strategy === 'excludeAll' : excludesAll) ||
    (settings.excludeExtraneousValues === true && !settings.ignoreDecorators)
  );
}
