import { modelKeys } from '../../../decorators/model-keys';
import { ApiImplicitParam } from '../../../decorators/requests';
import { itemsOf } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import type { RouteParam } from '../../../scanner/route';
import { isClass } from '../../../support/class';
import { mapValues } from '../../../support/json';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { coercionOf, isParsedAsJson } from '../../models/input-coercion';
import { givesType } from '../../schemas/property-options';
import { isModelClass } from '../../schemas/reflected';
import { wireNames } from '../../schemas/wire-names';
import {
  declaredFor,
  describedParams,
  isText,
  schemaOfParam,
  validatedClassFor,
  type TextParam,
} from '../parameters/bound-params';
import { spread } from '../parameters/spread';

/** Spreads the class of `@Params`, `@QueryParams`, `@HeaderParams` and `@CookieParams` into parameters. */
export const spreadParametersReader: OperationBuilderPlugin = {
  name: 'spread-parameters',
  supports: ({ route }) => route.params.some(takesAll),
  apply(context) {
    for (const param of describedParams(context, takesAll)) {
      const declared = declaredFor(context, param);
      if (declared?.style)
        context.fail(
          "style 'deepObject' needs a parameter with a name. Use @QueryParam('name').",
          'invalid-option',
        );
      const written = schemaOfParam(context, param, declared);
      // Nothing requires the keys of an interface, unless a middleware validates them.
      const isUnchecked =
        !isModelClass(param.type) && !givesType(declared) && !validatedClassFor(context, param);
      const schema = isUnchecked ? { ...context.contentOf(written), required: [] } : written;
      const isParsed = (name: string): boolean => isClass(param.type) && isParsedAsJson(param.type, name);
      const count = spread(
        context,
        param.in === 'query' ? schema : withUnsplitLists(schema, param, context),
        param.in,
        isParsed,
      );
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

/** Limits lists to one element, as the server splits no header, cookie or path value unless a `@Transform` does. */
function withUnsplitLists(
  schema: Schema,
  { type: model, usage }: TextParam,
  { contentOf }: OperationContext,
): Schema {
  if (!isModelClass(model)) return schema;
  const content = contentOf(schema);
  const nameOf = wireNames(model, 'request', usage.transform ?? { ignoreDecorators: true });
  const properties = mapValues(content.properties ?? {}, (property, name) => {
    const key = modelKeys(model).find((each) => nameOf(each) === name) ?? name;
    const isOneText =
      itemsOf(property) && coercionOf({ model, key, usage }, name, 'spread')?.isList !== undefined;
    return isOneText ? { ...property, maxItems: 1 } : property;
  });
  return { ...content, properties };
}
