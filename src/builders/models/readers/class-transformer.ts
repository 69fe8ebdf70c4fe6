import { transformerStorage } from '../../../decorators/transformer-records';
import type { TransformSettings } from '../../../scanner/usage';
import { lineage, type Class } from '../../../support/class';
import { PluginOrder, type ModelBuilderPlugin } from '../../core/plugins';
import { wireNames } from '../../schemas/wire-names';

/** Removes the properties that class-transformer drops in this direction, and renames those that it renames. */
export const classTransformerReader: ModelBuilderPlugin = {
  name: 'class-transformer',
  order: (PluginOrder.AFTER_READERS + PluginOrder.DEFAULT) / 2,
  apply({ model, schema, usage, renameProperties }) {
    const { transform } = usage;
    const keys = Object.keys(schema.properties);
    if (!transform || !mayChange(model, keys, transform)) return;
    const nameOf = wireNames(model, usage.direction, transform);
    if (keys.some((key) => nameOf(key) !== key)) renameProperties(nameOf);
  },
};

function mayChange(
  model: Class,
  keys: string[],
  { strategy, excludeExtraneousValues, excludePrefixes }: TransformSettings,
): boolean {
  const { _exposeMetadatas, _excludeMetadatas } = transformerStorage();
  const isDecorated = lineage(model).some(
    (owner) => _exposeMetadatas.has(owner) || _excludeMetadatas.has(owner),
  );
  const isFiltered =
    strategy === 'excludeAll' || excludeExtraneousValues === true || excludePrefixes !== undefined;
  return isDecorated || isFiltered || keys.some((key) => Object.hasOwn(model.prototype, key));
}
