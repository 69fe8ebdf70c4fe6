import { modelKeys } from '../../../decorators/model-keys';
import type { RouteParam } from '../../../scanner/route';
import { isClass } from '../../../support/class';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { describedParams, isText, sourceOfParam } from '../bound-params';

/** Warns of a parameter that the server will parse as JSON because its type reflects as `Object`. */
export const objectParameterCheck: OperationBuilderPlugin = {
  name: 'object-parameter',
  supports: ({ route }) => route.params.some(isParsedText),
  apply(context) {
    for (const param of describedParams(context).filter(isParsedText)) {
      // A number or an object is JSON as it stands.
      const holds = param.name === undefined ? undefined : sourceOfParam(context, param)?.holds;
      if (holds === 'scalar' || holds === 'object') continue;
      for (const name of namesReflectedAsObject(param)) {
        const remedy = param.name ? `, or pass { type: String } to its decorator` : '';
        const message = `The ${param.in} parameter '${name}' reflects as Object, as a union or any does, so the server parses it as JSON and answers 400 to plain text. Declare it as ${name}?: string${remedy}.`;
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
  if (!isClass(type)) return [];
  return modelKeys(type).filter((key) => Reflect.getMetadata('design:type', type.prototype, key) === Object);
}
