import { modelKeys } from '../../decorators/model-keys';
import { generic, rawSchema } from '../../decorators/type-helpers';
import { TypeHelper, type DataKey } from '../../decorators/type-language';
import { isJsonMediaType } from '../../model/media-types';
import { listResponses } from '../../model/operations';
import { ownMediaTypesOf } from '../../model/overlay';
import { isBinary } from '../../model/schema-kinds';
import type { Response, Schema } from '../../model/swagger';
import { placeOf, type Route } from '../../scanner/route';
import { isClass, isClassOf, type Class } from '../../support/class';
import { getOwn } from '../../support/json';
import { is, required, rule } from '../../support/option-rules';
import { PluginOrder, type OperationBuilderPlugin, type OperationContext } from '../core/plugins';
import { withWrappedBody } from '../operations/envelopes/replace-body';
import { sendersOf } from '../operations/envelopes/senders';
import { markCovered } from '../operations/envelopes/covered';
import { isSuccess, responsesOf, toStatus } from '../operations/responses/statuses';
import { checkedPlugin } from './checked-plugin';

/** A controller, a path such as `/health` or a pattern for one, a handler such as `HealthController.ping`, or a predicate. */
type RouteMatcher = Class | string | RegExp | ((route: Route) => boolean);

/** Options of `responseEnvelope`. */
export interface EnvelopeOptions<Model = unknown> {
  /** The wrapper: an `objectOf`, or a class that has decorators or is read by `apidocket types`. */
  model: Class<Model> | TypeHelper;
  /** The property, or dotted path, that holds the handler's result. */
  point: NoInfer<unknown extends Model ? string : DataKey<Model> | `${DataKey<Model>}.${string}`>;
  /** The routes that the interceptor leaves alone. A class can also be a model that is never wrapped. */
  except?: RouteMatcher | readonly RouteMatcher[];
}

const RULES = {
  model: required(rule('a class or an objectOf()', (value) => isClass(value) || value instanceof TypeHelper)),
  point: required(is.name),
  except: rule('a class, a path, a function or a list of them', (value) =>
    [value].flat().every((each) => is.function.test(each) || is.name.test(each) || each instanceof RegExp),
  ),
};

/** For an app whose interceptor wraps every result: wraps each successful JSON body in the model. */
export function responseEnvelope<Model>(options: EnvelopeOptions<Model>): OperationBuilderPlugin {
  // Each build has a `base` object of its own.
  const failedBuilds = new WeakSet<object>();
  return checkedPlugin('responseEnvelope', PluginOrder.ENVELOPE, [options], RULES, (context) => {
    const { operation, route, base, schemaFor } = context;
    const { model, point } = options as EnvelopeOptions;
    const except = [options.except ?? []].flat();
    markCovered(operation);
    if (failedBuilds.has(base) || except.some((matcher) => matches(matcher, route))) return;

    for (const [status, response] of listResponses<Response>(operation.responses)) {
      const { schema } = response;
      const isJson = (ownMediaTypesOf(response) ?? operation.produces)?.some(isJsonMediaType) ?? route.json;
      if (!isJson || !isSuccess(status) || !schema || isBinary(schema)) continue;
      if (sendersOf(Number(status), context) === 'itself' || isExcepted(schema, except, context)) continue;
      if (isEnvelope(schema, model, context)) continue;
      // An unnamed `objectOf` would otherwise be named after each route.
      const envelope = isClass(model) ? model : rawSchema(schemaFor(model, { name: 'Envelope' }));
      const wrap = (payload: Schema): Schema => schemaFor(generic(envelope, { [point]: rawSchema(payload) }));
      responsesOf(operation)[toStatus(status)] = withWrappedBody(response, wrap(schema), wrap);
      // This route reports the missing property, and the others would only repeat it.
      if (lacksPoint(model, point, context)) failedBuilds.add(base);
    }
  });
}

function isExcepted(schema: Schema, except: RouteMatcher[], { modelOf }: OperationContext): boolean {
  const sent = modelOf(schema.allOf?.[0] ?? schema);
  return except.filter(isClassMatcher).some((each) => isClassOf(sent, each));
}

/** Whether a body is the envelope already: an instance of its class, or an object with all keys of its `objectOf`. */
function isEnvelope(schema: Schema, model: EnvelopeOptions['model'], context: OperationContext): boolean {
  if (isClass(model)) return isClassOf(context.modelOf(schema.allOf?.[0] ?? schema), model);
  const { properties } = context.contentOf(schema);
  const keys = propertyNames(model, context);
  return keys.length > 0 && keys.every((key) => getOwn(properties, key));
}

/** Whether the model is sure to lack the property. A decorated one may be documented under another name. */
function lacksPoint(model: EnvelopeOptions['model'], point: string, context: OperationContext): boolean {
  const [first = ''] = point.split('.');
  return ![...propertyNames(model, context), ...(isClass(model) ? modelKeys(model) : [])].includes(first);
}

function propertyNames(
  model: EnvelopeOptions['model'],
  { schemaFor, contentOf }: OperationContext,
): string[] {
  return Object.keys(contentOf(schemaFor(model, { name: 'Envelope' })).properties ?? {});
}

function matches(matcher: RouteMatcher, route: Route): boolean {
  if (typeof matcher === 'string') return matcher === route.path || matcher === placeOf(route);
  if (matcher instanceof RegExp) return route.path.search(matcher) >= 0;
  return isClassMatcher(matcher) ? isClassOf(route.controller, matcher) : matcher(route);
}

/** Tells a class from a predicate function: only a class has a capitalized name or starts with `class`. */
function isClassMatcher(matcher: RouteMatcher): matcher is Class {
  return isClass(matcher) && (/^[A-Z]/.test(matcher.name) || /^class\b/.test(String(matcher)));
}
