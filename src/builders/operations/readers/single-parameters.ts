import type { RouteParam } from '../../../scanner/route';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { isOpen } from '../../schemas/content';
import { givesType } from '../../schemas/property-options';
import { declaredFor, isInPath, isText, orText, paramsWhere, schemaOfParam } from '../bound-params';
import { placeParameter, type Placement } from '../place-parameter';

/** Reads `@Param`, `@QueryParam`, `@HeaderParam` and `@CookieParam`, with their `ApiParam`. */
export const singleParametersReader: OperationBuilderPlugin = {
  name: 'single-parameters',
  apply(context) {
    paramsWhere(context, isText).forEach((param) => addParam(context, param));
  },
};

function addParam(context: OperationContext, param: RouteParam): void {
  const { name } = param;
  if (name === undefined || (param.in === 'path' && !isInPath(context, name))) return;
  const declared = declaredFor(context, param);
  const isJson = param.parsed !== undefined && !param.isArray;
  const schema = schemaOfParam(context, param, declared);
  if (isJson && isOpen(schema)) schema.description ??= 'A JSON value as text.';
  // A declared object is a mistake, for placeParameter to report, unless the server really parses one here.
  const mustFit = givesType(declared) && (!isJson || param.in === 'header');
  const required = param.required || declared?.required;
  const placement = {
    name,
    in: param.in,
    required,
    collectionFormat: declared?.collectionFormat,
  } as Placement;
  placeParameter(context, placement, mustFit ? schema : orText(context, schema, isJson));
}
