import type { TransformSettings } from '../../../scanner/usage';
import type { SourceCatalog } from '../../../source/catalog';
import type { HandlerSource } from '../../../source/metadata';
import { instancesIn } from '../../../source/instances';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { wireNames } from '../../schemas/wire-names';
import { routeCode, sentResponses } from '../responses/route-code';

/** Warns of a spread, a literal or a `res.json()` that sends what its class excludes. */
export function leakedFieldsCheck(catalog: SourceCatalog): OperationBuilderPlugin {
  return {
    name: 'leaked-fields',
    apply({ route, source, warn }) {
      const { transform } = route.response.usage;
      if (!source || !transform) return;
      // Under this strategy a plain object sends nothing at all.
      for (const copy of transform.strategy === 'excludeAll' ? [] : source.copies) {
        const [leaked, { name }] = [leakedKeys(copy, transform), copy.model];
        if (!leaked) continue;
        warn(
          `The result sends ${leaked}, which ${name} excludes: its decorators do not follow a spread or a literal. Leave it out, or return an instance: Object.assign(new ${name}(), …).`,
          'leaked-field',
        );
      }
      const bodies = sentResponses(routeCode(route, catalog)).flatMap(
        ({ response: { kind, body } }) => (kind !== 'result' && body) || [],
      );
      for (const instance of instancesIn(bodies, catalog)) {
        const leaked = leakedKeys(instance, transform);
        if (!leaked) continue;
        warn(
          `The response sends ${leaked}, which ${instance.model.name} excludes: class-transformer does not run on a body that is set on the response or context. Return the value, or send instanceToPlain(value).`,
          'leaked-field',
        );
      }
    },
  };
}

function leakedKeys({ model, keys }: HandlerSource['copies'][number], transform: TransformSettings): string {
  const nameOf = wireNames(model, 'response', { ...transform, excludePrefixes: undefined });
  return keys
    .filter((key) => nameOf(key) === undefined)
    .map((key) => `'${key}'`)
    .join(', ');
}
