import { ApiImplicitParam, type ApiImplicitParamOptions } from '../../decorators/requests';
import { ApiResponse, type ApiResponseOptions } from '../../decorators/responses';
import type { Properties } from '../../decorators/type-language';
import { listResponses } from '../../model/operations';
import { follow } from '../../model/references';
import type { Response } from '../../model/swagger';
import { copyJson } from '../../support/json';
import { is, required } from '../../support/option-rules';
import { status } from '../checks/decorator-rules';
import { PLACED_PARAM_RULES, recordOrList } from '../checks/property-rules';
import { contentType } from '../checks/shared-rules';
import { PluginOrder, type OperationBuilderPlugin } from '../core/plugins';
import { addDefaultParameter } from '../operations/parameters/default-parameter';
import { addProduced, responseMediaTypes, stateMediaTypes } from '../operations/media-types';
import {
  addHeader,
  canHaveBody,
  responsesOf,
  standardDescription,
  toStatus,
  type Status,
} from '../operations/responses/statuses';
import { isTyped } from '../schemas/property-options';
import { checkedPlugin } from './checked-plugin';

/** One response of `globalResponses`. */
export type GlobalResponse = Pick<ApiResponseOptions, 'description' | 'type' | 'contentType' | 'headers'>;

const RESPONSE_RULES = {
  status,
  description: is.text,
  type: is.anything,
  contentType,
  headers: recordOrList,
};

/** Adds responses to every operation. A route's own response for the same status wins. */
export function globalResponses(responses: {
  readonly [Code in Status]?: GlobalResponse;
}): OperationBuilderPlugin {
  const all = Object.entries(responses).map(([code, response]) => ({ ...response, status: code }));
  return checkedPlugin('globalResponses', PluginOrder.GLOBALS + 1, all, RESPONSE_RULES, (context) => {
    const { operation, route, schemaFor, headersFor } = context;
    const declared = context.findAllAnnotations(ApiResponse).map((use) => String(use.status));
    for (const global of all.filter((each) => !declared.includes(each.status))) {
      const code = toStatus(global.status);
      const own = responsesOf(operation)[code];
      // A response with only a default or @throws description was inferred, like the 401 of @Authorized, and is filled in.
      const thrown = context.source?.throws.find((each) => each.status === code)?.description;
      if (own && ('$ref' in own || own.schema || own.description !== (thrown ?? standardDescription(code))))
        continue;
      const response: Response = copyJson({
        ...own,
        description: thrown ?? global.description ?? standardDescription(code),
      });
      if (isTyped(global) && canHaveBody(route, code)) {
        response.schema = schemaFor(global.type, {
          name: `Global${code === 'default' ? 'Default' : code}Response`,
        });
      }
      if (global.contentType && canHaveBody(route, code)) stateMediaTypes(response, global.contentType);
      addProduced(operation, responseMediaTypes(response, context));
      for (const [name, header] of Object.entries(headersFor(global.headers ?? {})))
        addHeader(response, name, header);
      responsesOf(operation)[code] = response;
    }
  });
}

/** Adds parameters to every operation that does not have them itself. */
export function globalParameters(parameters: readonly ApiImplicitParamOptions[]): OperationBuilderPlugin {
  const all = [parameters].flat();
  return checkedPlugin('globalParameters', PluginOrder.GLOBALS, all, PLACED_PARAM_RULES, (context) => {
    const declared = context.findAllAnnotations(ApiImplicitParam);
    for (const options of all) addDefaultParameter(context, options, declared);
  });
}

/** Adds headers to every response, whichever plugin added it. A response's own header wins. */
export function globalResponseHeaders(properties: Properties): OperationBuilderPlugin {
  const rules = { properties: required(recordOrList) };
  return checkedPlugin('globalResponseHeaders', Number.MAX_VALUE, [{ properties }], rules, (context) => {
    const { operation, base, headersFor } = context;
    const headers = Object.entries(headersFor(properties));
    for (const [code, entry] of listResponses(operation.responses)) {
      // A copy, as the response may be shared, or another plugin's constant.
      const response = copyJson(follow<Response>(base, entry));
      if (!response) continue;
      for (const [name, header] of headers) addHeader(response, name, header);
      operation.responses[code as 'default'] = response;
    }
  });
}
