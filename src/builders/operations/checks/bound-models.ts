import { modelKeys } from '../../../decorators/model-keys';
import { inlineParameters } from '../../../model/operations';
import type { RouteParam } from '../../../scanner/route';
import type { Class } from '../../../support/class';
import { getOrAdd } from '../../../support/lists';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import type { Channel } from '../../models/input-coercion';
import { requestProblems, type ReceivedClass } from '../../models/request-problems';
import { refusesUnknownKeys } from '../../models/validation-rules';
import { isModelClass } from '../../schemas/reflected';
import { wireNames } from '../../schemas/wire-names';
import { declaredFor, isBody, isText } from '../parameters/bound-params';
import { takesForm } from '../media-types';

/** Warns of rules in a handler's request classes that no request can satisfy. A class is reported on its first route. */
export function boundModelsCheck(): OperationBuilderPlugin {
  const checked = new Map<Class, Set<string>>();
  return {
    name: 'bound-models',
    apply(context) {
      for (const param of context.route.params) {
        const { type: model, usage } = param;
        if (!isModelClass(model) || !(isText(param) || isBody(param))) continue;
        const channel = channelOf(param, context);
        if (channel === 'spread') checkSpread(param, model, context);
        const waiting: ReceivedClass[] = [{ model, usage, channel }];
        for (let next = waiting.pop(); next; next = waiting.pop()) {
          const seen = getOrAdd(checked, next.model, () => new Set());
          if (seen.has(next.channel + usage.key)) continue;
          seen.add(next.channel + usage.key);
          const { problems, nested } = requestProblems(next);
          for (const { code, message } of problems) context.warn(message, code);
          waiting.push(...nested);
        }
      }
    },
  };
}

/** How a class's values arrive. A named parameter is parsed as JSON, unless it is sent in bracket notation. */
function channelOf(param: RouteParam, context: OperationContext): Channel {
  if (param.name !== undefined) return declaredFor(context, param)?.style ? 'text' : 'json';
  if (isText(param)) return 'spread';
  return takesForm(context) ? 'text' : 'json';
}

/** Checks a class that takes all headers or all query parameters, each of which has limits of its own. */
function checkSpread(param: RouteParam, model: Class, { operation, route, warn }: OperationContext): void {
  const { usage } = param;
  if (param.in === 'header') {
    const nameOf = wireNames(model, 'request', usage.transform ?? { ignoreDecorators: true });
    for (const key of modelKeys(model)) {
      const name = nameOf(key) ?? '';
      if (name === name.toLowerCase()) continue;
      warn(
        `${model.name}.${key}: Node lower-cases header names, so '${name}' never arrives. Write @Expose({ name: '${name.toLowerCase()}' }).`,
        'header-case',
      );
    }
    if (refusesUnknownKeys(model, usage)) {
      warn(
        `${model.name} gets every header, so under forbidNonWhitelisted the server always responds with 400. Use @HeaderParam for each.`,
        'refused-class',
      );
    }
  }
  if (param.in !== 'query' || route.driver !== 'koa') return;
  const bracketed = inlineParameters(operation).find(
    (each) => each.in === 'query' && /^[^[]+\[\w+\]/.test(each.name),
  );
  if (bracketed && !modelKeys(model).includes(bracketed.name)) {
    warn(
      `${model.name}: Koa reads no brackets in a query, so '${bracketed.name}' never arrives. Take it in the body.`,
      'unconverted-value',
    );
  }
}
