import { modelKeys } from '../../../decorators/model-keys';
import { itemsOf } from '../../../model/schema-kinds';
import type { RouteParam } from '../../../scanner/route';
import { isClass } from '../../../support/class';
import { getOwn } from '../../../support/json';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { reflectedType } from '../../models/input-coercion';
import { admitsText } from '../../schemas/values';
import {
  declaredFor,
  describedParams,
  isText,
  schemaOfParam,
  sourceOfParam,
} from '../parameters/bound-params';

/** Warns of a parameter that the server will parse as JSON because its type reflects as `Object`. */
export const objectParameterCheck: OperationBuilderPlugin = {
  name: 'object-parameter',
  supports: ({ route }) => route.params.some(isParsedText),
  apply(context) {
    for (const param of describedParams(context, isParsedText)) {
      for (const name of namesReflectedAsObject(param)) {
        if (!isSentAsPlainText(context, param, name)) continue;
        const remedy = param.name ? `, or pass { type: String } to its decorator` : '';
        const message = `The ${param.in} parameter '${name}' reflects as Object, as a union or any does, so the server parses it as JSON and responds with 400 to plain text. Declare it as ${name}?: string${remedy}.`;
        context.warn(message, 'object-parameter');
      }
    }
  },
};

function isParsedText(param: RouteParam): boolean {
  return param.parsed !== undefined && isText(param);
}

function namesReflectedAsObject({ name, type, parsed }: RouteParam): string[] {
  if (name !== undefined) return type === Object && parsed === 'by-type' ? [name] : [];
  return isClass(type) ? modelKeys(type).filter((key) => reflectedType(type, key) === Object) : [];
}

/** Only plain text fails to parse: a number or a boolean is valid JSON, and an object is documented as JSON. */
function isSentAsPlainText(context: OperationContext, param: RouteParam, name: string): boolean {
  const { contentOf } = context;
  const holds = param.name === undefined ? undefined : sourceOfParam(context, param)?.holds;
  if (holds === 'scalar' || holds === 'object') return false;
  const schema = schemaOfParam(context, param, declaredFor(context, param));
  const value = param.name === undefined ? getOwn(contentOf(schema).properties, name) : schema;
  return value !== undefined && admitsText((param.in === 'query' && itemsOf(value)) || value, contentOf);
}
