import type { ApiDocs } from './api-docs';
import type { ApiDocsOptions } from './builders/core/options';
import type { OperationBuilderPlugin } from './builders/core/plugins';
import type { GlobalResponse } from './builders/shipped/globals';
import type { EnvelopeOptions } from './builders/shipped/response-envelope';
import type { ApiImplicitParamOptions } from './decorators/requests';
import type { StatusRange } from './decorators/responses';
import type { Properties } from './decorators/type-language';
import type { SourceStatus } from './source/format';

/** The builder is loaded on first use, so that an app that only imports the decorators does not pay for it. */
function builder(): typeof import('./builder') {
  return require('./builder') as typeof import('./builder');
}

/**
 * Builds an app's documents, once, before or after its server is made.
 * @throws An `ApiDocsError` that lists every problem in apidocket's decorators and options.
 */
export function createApiDocs(options: ApiDocsOptions = {}): ApiDocs {
  return builder().buildApiDocs(options);
}

/** Adds responses to every operation. A route's own response of the same status wins. */
export function globalResponses(responses: {
  readonly [Code in SourceStatus | StatusRange]?: GlobalResponse;
}): OperationBuilderPlugin {
  return builder().globalResponses(responses);
}

/** Adds parameters to every operation that does not have them itself. */
export function globalParameters(parameters: readonly ApiImplicitParamOptions[]): OperationBuilderPlugin {
  return builder().globalParameters(parameters);
}

/** Adds headers to every response, whichever plugin added it. A response's own header wins. */
export function globalResponseHeaders(properties: Properties): OperationBuilderPlugin {
  return builder().globalResponseHeaders(properties);
}

/** For an app whose interceptor wraps every result: wraps each successful JSON body in the model. */
export function responseEnvelope<Model>(options: EnvelopeOptions<Model>): OperationBuilderPlugin {
  return builder().responseEnvelope(options);
}
