import type { TransformSettings } from '../../../scanner/usage';
import type { SourceCatalog } from '../../../source/catalog';
import type { ExtraFields } from '../../../source/format';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { wireNames } from '../../schemas/wire-names';

/** Warns of a result that has more fields than its declared type, as an entity has when it is returned as a view. */
export function extraFieldsCheck(catalog: SourceCatalog): OperationBuilderPlugin {
  return {
    name: 'extra-fields',
    apply({ route, warn }) {
      const found = catalog.handlerOf(route)?.handler.extraFields ?? [];
      const clauses = found.flatMap((fields) => {
        const { declared = 'a narrower type', sent = 'an object' } = fields;
        const keys = serializedKeys(fields, route.response.usage.transform, catalog).map((key) => `'${key}'`);
        return keys.length > 0 ? `${sent} as ${declared}, which lacks ${keys.join(', ')}` : [];
      });
      if (clauses.length === 0) return;
      warn(
        `${route.method.toUpperCase()} ${route.path} returns ${[...new Set(clauses)].join('; and ')}. A type removes no fields, so these are sent too. Copy the fields to send into a new object, or declare the type that is sent.`,
        'extra-fields',
      );
    },
  };
}

/** The keys that are left when class-transformer has applied its settings and the class's decorators. */
function serializedKeys(
  { class: id, hasJson, isStringified, keys }: ExtraFields,
  transform: TransformSettings | undefined,
  catalog: SourceCatalog,
): string[] {
  if (!transform || isStringified) return hasJson ? [] : keys;
  const model = id === undefined ? undefined : catalog.classFor(id).model;
  const nameOf = wireNames(model ?? Object, 'response', transform);
  return keys.filter((key) => nameOf(key) !== undefined);
}
