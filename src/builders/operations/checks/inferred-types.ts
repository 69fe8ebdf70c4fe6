import type { SourceCatalog } from '../../../source/catalog';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { givesType } from '../../schemas/property-options';
import { declaredFor, describedParams, isBody, isText } from '../parameters/bound-params';
import { findJsonObject } from '../parameters/json-object';

/** Warns of a parameter typed `z.infer<typeof S>`, whose TypeScript type lacks the schema's rules. */
export function inferredTypesCheck(source: SourceCatalog): OperationBuilderPlugin {
  return {
    name: 'inferred-types',
    apply(context) {
      const args = source.handlerOf(context.route)?.handler.arguments ?? [];
      if (!args.some(({ inferredFrom }) => inferredFrom)) return;
      for (const param of describedParams(context, (each) => isBody(each) || isText(each))) {
        const schema = args[param.index]?.inferredFrom;
        if (!schema || givesType(declaredFor(context, param))) continue;
        if (isBody(param) && findJsonObject(context)) continue;
        const subject = param.name ? `'${param.name}'` : `argument ${param.index + 1}`;
        context.warn(
          `The type of ${subject} is inferred from a Zod schema. That type has none of the schema's bounds and formats, and may require fields that have a default. Add @ApiParam({ type: ${schema} }) to the parameter, which needs Zod 4.2 or later.`,
          'inferred-request-type',
        );
      }
    },
  };
}
