import { validatorRecords } from '../../../decorators/validator-records';
import type { RouteParam } from '../../../scanner/route';
import type { SourceValue } from '../../../source/metadata';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { describedParams, isText, sourceOfParam } from '../parameters/bound-params';

/** Warns of an argument whose type is in the source, but unknown to a server compiled without decorator metadata. */
export const needsMetadataCheck: OperationBuilderPlugin = {
  name: 'needs-metadata',
  supports: ({ route, source }) => source !== undefined && !route.hasTypeMetadata,
  apply(context) {
    for (const param of describedParams(context, ({ type }) => type === undefined)) {
      const effect = effectOn(param, sourceOfParam(context, param));
      if (!effect) continue;
      const message = `Without decorator metadata, ${param.name ? `'${param.name}'` : `argument ${param.index + 1}`} ${effect}. Compile with emitDecoratorMetadata, or pass { type } to its decorator.`;
      context.warn(message, 'needs-metadata');
    }
  },
};

function effectOn(param: RouteParam, value: SourceValue | undefined): string | undefined {
  if (isText(param) && param.name === undefined) return 'makes the server respond with 500';
  if (isText(param))
    return value?.holds === 'scalar' || value?.holds === 'object' ? 'arrives as text' : undefined;
  return value?.model && !value.isList && validatorRecords(value.model).length > 0
    ? 'is not validated'
    : undefined;
}
