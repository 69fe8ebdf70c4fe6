import { ApiImplicitParam } from '../../../decorators/requests';
import { itemsOf } from '../../../model/schema-kinds';
import type { RouteParam } from '../../../scanner/route';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { givesType } from '../../schemas/property-options';
import { declaredFor, describedParams, isText, schemaOfParam, type TextParam } from '../bound-params';
import { spread } from '../spread';

/** Spreads the class of `@Params`, `@QueryParams`, `@HeaderParams` and `@CookieParams` into parameters. */
export const spreadParametersReader: OperationBuilderPlugin = {
  name: 'spread-parameters',
  supports: ({ route }) => route.params.some(takesAll),
  apply(context) {
    for (const param of describedParams(context).filter(takesAll)) {
      const declared = declaredFor(context, param);
      const schema = schemaOfParam(context, param, declared);
      const isParsed = (name: string): boolean =>
        !itemsOf(context.contentOf(schema).properties?.[name] ?? {});
      const count = spread(context, schema, param.in, isParsed);
      const isDescribed =
        givesType(declared) ||
        context.findAllAnnotations(ApiImplicitParam).some((each) => each.in === param.in);
      if (count === 0 && !isDescribed && param.in !== 'path' && context.route.hasTypeMetadata) {
        const message = `Argument ${param.index + 1} takes all ${param.in} parameters, but its type does not list them. Use a class with decorated properties, @ApiParam({ properties }) or @ApiIgnore().`;
        context.warn(message, 'unknown-type');
      }
    }
  },
};

function takesAll(param: RouteParam): param is TextParam {
  return param.name === undefined && isText(param);
}
