import { isJsonMediaType } from '../../../model/media-types';
import type { OpenApiSchema } from '../../../model/openapi';
import { ownContentOf } from '../../../model/overlay';
import type { Response, Schema } from '../../../model/swagger';
import { copyJson, replaceContent } from '../../../support/json';

/**
 * A copy of a response whose JSON body is `wrapped`. A JSON media type that has a schema of its own gets what `wrap`
 * makes of that one, and the other media types keep the bare body.
 */
export function withWrappedBody(
  response: Response,
  wrapped: Schema,
  wrap: (schema: Schema) => Schema,
): Response {
  const { examples, ...rest } = copyJson(response);
  const content = Object.entries(ownContentOf(rest) ?? {});
  // An example of the bare result is not an example of the wrapped body.
  const unwrapped = content.find(([, media]) => media.examples)?.[1].examples ?? examples;
  for (const [type, media] of content) {
    if (isJsonMediaType(type))
      replaceContent(media, media.schema ? { schema: wrap(media.schema as Schema) } : {});
    else media.schema ??= copyJson(response.schema) as OpenApiSchema;
  }
  return { ...rest, schema: wrapped, ...(unwrapped && { 'x-unwrapped-examples': unwrapped }) };
}
