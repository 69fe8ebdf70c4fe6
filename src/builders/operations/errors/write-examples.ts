import type { OpenApiExample, OpenApiMediaType } from '../../../model/openapi';
import { addOverlay, ownContentOf } from '../../../model/overlay';
import { isJsonMediaType } from '../../../model/media-types';
import { isOpen } from '../../../model/schema-kinds';
import type { Response, Schema } from '../../../model/swagger';
import { mediaTypesOf } from '../../../model/to-openapi3/to-operation';
import { compact, copyJson, setOwn, unlessEmpty } from '../../../support/json';
import { toSafeName, UniqueNames } from '../../../support/names';
import type { OperationError } from '../../core/operation-error';
import type { OperationContext } from '../../core/plugins';
import { firstValueOf } from '../examples';
import { responseMediaTypes } from '../media-types';
import { standardDescription } from '../responses/statuses';

/** A copy of a response with one named example for each error. Swagger 2.0 has room for one, and gets the first. */
export function withExamples(
  response: Response,
  errors: readonly OperationError[],
  context: OperationContext,
): Response {
  const { schema } = response;
  const own = ownContentOf(response);
  // Examples that were written by hand stay as they are.
  if (
    !schema ||
    response.examples ||
    Object.values(own ?? {}).some((media) => media.examples ?? media.example)
  )
    return response;
  const sent = errors.map((error) => ({ error, types: mediaTypesOfError(error, context) }));
  const content: Record<string, OpenApiMediaType> =
    copyJson(own) ??
    Object.fromEntries(mediaTypesOf(schema, context.operation.produces).map((type) => [type, {}]));
  const firsts: Record<string, unknown> = {};
  for (const [type, media] of Object.entries(content)) {
    const fitting = sent.filter(({ types }) => types?.some((each) => isSameKind(each, type)) ?? true);
    const examples = examplesOf(
      fitting.map(({ error }) => error),
      (media.schema as Schema | undefined) ?? schema,
      context,
    );
    if (!examples) continue;
    media.examples = examples;
    // The one schema that Swagger 2.0 has is not that of this media type.
    if (!media.schema) setOwn(firsts, type, firstValueOf(examples));
  }
  if (Object.values(content).every((media) => !media.examples)) return response;
  const result = compact({ ...response, examples: unlessEmpty(firsts) });
  addOverlay(result, { content });
  return result;
}

function mediaTypesOfError(error: OperationError, context: OperationContext): string[] | undefined {
  return error
    .bodies()
    ?.flatMap(({ schema, types }) => types ?? responseMediaTypes({ description: '', schema }, context));
}

/** A decorator may state `application/problem+json` for a body that was read as plain JSON. */
function isSameKind(a: string, b: string): boolean {
  return a === b || (isJsonMediaType(a) && isJsonMediaType(b));
}

function examplesOf(
  errors: readonly OperationError[],
  schema: Schema,
  { contentOf }: OperationContext,
): Record<string, OpenApiExample> | undefined {
  const examples: Record<string, OpenApiExample> = {};
  const names = new UniqueNames([], '-');
  const seen = new Set<string>();
  for (const error of errors) {
    const value = error.exampleFor(schema);
    const json = JSON.stringify(value);
    const isEmpty = value === undefined || (json === '{}' && isOpen(contentOf(schema)));
    if (isEmpty || seen.has(json)) continue;
    seen.add(json);
    const name = error.code ?? error.className ?? standardDescription(error.status).replaceAll(' ', '');
    setOwn(examples, names.take(error.code ?? toSafeName(name)), compact({ summary: error.summary, value }));
  }
  return unlessEmpty(examples);
}
