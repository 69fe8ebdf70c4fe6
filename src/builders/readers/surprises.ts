import { modelKeys } from '../../decorators/model-keys';
import type { Class } from '../../model/class';
import { suggest } from '../../model/wording';
import type { RouteParam } from '../../scanner/route';
import type { OperationBuilderPlugin } from '../plugins';
import { isInPath, isText, paramsWhere } from './bound-params';

/** Warns of an inherited route that lost its base method's decorators. */
export const lostDecoratorsCheck: OperationBuilderPlugin = {
  name: 'lost-decorators',
  supports: ({ route }) => route.lostDecorators.length > 0,
  apply({ route, warn }) {
    const isOpen = route.lostDecorators.includes('@Authorized') && !route.roles;
    const message = `The route is inherited from ${route.declaredBy.name}, and the server ignores the base class's ${route.lostDecorators.join(', ')}${isOpen ? ': it is open to anyone' : ''}. Override the method in ${route.controller.name} and repeat its decorators.`;
    warn(message, 'lost-decorators');
  },
};

/** Warns of a `@Param` that the path lacks. */
export const missingPathParamCheck: OperationBuilderPlugin = {
  name: 'missing-path-param',
  apply(context) {
    const { route, warn } = context;
    for (let at = 0; at < route.params.length; at++) {
      const { in: source, name } = route.params[at] as RouteParam;
      if (source !== 'path' || name === undefined || isInPath(context, name)) continue;
      const hint = suggest(
        name,
        route.pathParams.flatMap(({ key }) => key ?? []),
      );
      warn(
        `@Param('${name}') is not in the path, so the server answers 400 to every request. Add ':${name}' to the path, or rename the parameter. ${hint}`,
        'missing-path-param',
      );
    }
  },
};

/** Warns of a parameter that the server will parse as JSON because its type reflects as `Object`. */
export const objectParameterCheck: OperationBuilderPlugin = {
  name: 'object-parameter',
  supports: ({ route }) => route.params.some(isParsedText),
  apply(context) {
    for (const param of paramsWhere(context, isParsedText)) {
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
  if (typeof type !== 'function') return [];
  return modelKeys(type as Class).filter(
    (key) => Reflect.getMetadata('design:type', type.prototype as object, key) === Object,
  );
}
