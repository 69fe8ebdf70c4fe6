import { isOpen } from '../../../model/schema-kinds';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { givesType } from '../../schemas/property-options';
import { addNotes } from '../../schemas/values';
import {
  declaredFor,
  describedParams,
  isInPath,
  isText,
  schemaOfParam,
  sourceOfParam,
  type TextParam,
} from '../parameters/bound-params';
import { placeParameter } from '../parameters/place-parameter';
import { placeAsText } from '../parameters/spread';

/** Reads `@Param`, `@QueryParam`, `@HeaderParam` and `@CookieParam`, with their `ApiParam`. */
export const singleParametersReader: OperationBuilderPlugin = {
  name: 'single-parameters',
  apply(context) {
    for (const param of describedParams(context, isText)) addParam(context, param);
  },
};

function addParam(context: OperationContext, param: TextParam): void {
  const { name } = param;
  if (name === undefined || (param.in === 'path' && !isInPath(context, name))) return;
  const declared = declaredFor(context, param);
  const isJson = param.parsed !== undefined && !param.isArray;
  const schema = schemaOfParam(context, param, declared);
  const notes = sourceOfParam(context, param)?.notes;
  if (notes) addNotes(schema, notes, context);
  if (isJson && isOpen(schema) && !declared?.style) schema.description ??= 'A JSON value as text.';
  // Unless the server parses JSON here, a declared object is invalid, and placeParameter reports it.
  const mustFit = givesType(declared) && (!isJson || param.in === 'header');
  const required = param.required || declared?.required;
  const placement = {
    name,
    in: param.in,
    required,
    collectionFormat: declared?.collectionFormat,
    examples: declared?.examples,
    style: declared?.style,
  };
  if (mustFit || declared?.style) placeParameter(context, placement, schema);
  else placeAsText(context, placement, schema, isJson);
}
