import { generic, rawSchema } from '../../decorators/type-helpers';
import type { DataKey } from '../../decorators/type-language';
import { isJsonMediaType } from '../../model/media-types';
import type { OpenApiSchema } from '../../model/openapi';
import { listResponses } from '../../model/operations';
import { ownContentOf, ownMediaTypesOf } from '../../model/overlay';
import { isBinary } from '../../model/schema-kinds';
import type { Response, Schema } from '../../model/swagger';
import { placeOf, type Route } from '../../scanner/route';
import { isClass, isClassOf, type Class } from '../../support/class';
import { copyJson, replaceContent } from '../../support/json';
import { is, required, rule } from '../../support/option-rules';
import { PluginOrder, type OperationBuilderPlugin, type OperationContext } from '../core/plugins';
import { markCovered } from '../operations/responses/envelopes';
import { isSuccess, responsesOf, successStatus, toStatus } from '../operations/responses/statuses';
import { checkedPlugin } from './checked-plugin';

/** A controller, a path such as `/health` or a pattern for one, a handler such as `HealthController.ping`, or a test. */
export type RouteMatcher = Class | string | RegExp | ((route: Route) => boolean);

/** Options of `responseEnvelope`. */
export interface EnvelopeOptions<Model = unknown> {
  /** The class of the wrapper. */
  model: Class<Model>;
  /** The property, or dotted path, that holds the handler's result. */
  point: NoInfer<unknown extends Model ? string : DataKey<Model> | `${DataKey<Model>}.${string}`>;
  /** The routes that the interceptor leaves alone. A class can also be a model that is never wrapped. */
  except?: RouteMatcher | readonly RouteMatcher[];
}

const RULES = {
  model: required(rule('a class', isClass)),
  point: required(is.name),
  except: rule('a class, a path, a function or a list of them', (value) =>
    [value].flat().every((each) => is.function.test(each) || is.name.test(each) || each instanceof RegExp),
  ),
};

/** For an app whose interceptor wraps every result: wraps each successful JSON body in the model. */
export function responseEnvelope<Model>(options: EnvelopeOptions<Model>): OperationBuilderPlugin {
  return checkedPlugin('responseEnvelope', PluginOrder.ENVELOPE, [options], RULES, (context) => {
    const { operation, route, schemaFor, modelOf } = context;
    const { model, point } = options as EnvelopeOptions;
    const except = [options.except ?? []].flat();
    markCovered(operation);
    if (except.some((matcher) => matches(matcher, route))) return;

    const neverWrapped = [model, ...except.filter(isClassMatcher)];
    for (const [status, response] of listResponses<Response>(operation.responses)) {
      const { schema } = response;
      const isJson = (ownMediaTypesOf(response) ?? operation.produces)?.some(isJsonMediaType) ?? route.json;
      if (!isJson || !isSuccess(status) || !schema || isBinary(schema)) continue;
      if (isSentByHand(Number(status), context)) continue;
      const sent = modelOf(schema.allOf?.[0] ?? schema);
      if (neverWrapped.some((each) => isClassOf(sent, each))) continue;
      const wrapped = schemaFor(generic(model, { [point]: rawSchema(schema) }));
      // An example of the bare result would no longer be one of the body.
      const { examples, ...rest } = copyJson(response);
      const named = Object.values(ownContentOf(rest) ?? {}).find((media) => media.examples)?.examples;
      for (const [type, media] of Object.entries(ownContentOf(rest) ?? {})) {
        // The other media types keep the schema that they had.
        if (!isJsonMediaType(type)) media.schema ??= copyJson(schema) as OpenApiSchema;
        else
          replaceContent(
            media,
            media.schema
              ? { schema: schemaFor(generic(model, { [point]: rawSchema(media.schema as Schema) })) }
              : {},
          );
      }
      const unwrapped = named ?? examples;
      responsesOf(operation)[toStatus(status)] = {
        ...rest,
        schema: wrapped,
        ...(unwrapped && { 'x-unwrapped-examples': unwrapped }),
      };
    }
  });
}

/** What is sent on the response itself passes every interceptor by. */
function isSentByHand(status: number, { route, source }: OperationContext): boolean {
  const replies = (source?.responses ?? []).filter((response) => response.status === status);
  const isReturned =
    replies.some(({ kind }) => kind === 'result') || (source?.result && status === successStatus(route));
  return replies.length > 0 && !isReturned;
}

function matches(matcher: RouteMatcher, route: Route): boolean {
  if (typeof matcher === 'string') return matcher === route.path || matcher === placeOf(route);
  if (matcher instanceof RegExp) return route.path.search(matcher) >= 0;
  return isClassMatcher(matcher) ? isClassOf(route.controller, matcher) : matcher(route);
}

/** Classes are told from tests by the capital letter or keyword that only they start with. */
function isClassMatcher(matcher: RouteMatcher): matcher is Class {
  return isClass(matcher) && (/^[A-Z]/.test(matcher.name) || /^class\b/.test(String(matcher)));
}
