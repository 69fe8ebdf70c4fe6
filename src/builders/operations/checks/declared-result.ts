import { inlineResponse } from '../../../model/operations';
import type { ContentOf } from '../../../model/schema-content';
import { isBinary, itemsOf, kindOf } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import { getOwn } from '../../../support/json';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { FRAGMENT_ORDER } from '../../core/pipeline';
import { declaresResponse } from '../responses/declarations';
import { returnedBody } from '../responses/results';
import { successStatus } from '../responses/statuses';
import { hasFragments } from '../route-annotations';

/** Warns of a declared response that what the handler returns cannot satisfy. */
export const declaredResultCheck: OperationBuilderPlugin = {
  name: 'declared-result',
  order: FRAGMENT_ORDER,
  supports: (context) =>
    context.source?.result !== undefined && (declaresResponse(context) || hasFragments(context)),
  apply(context) {
    const { operation, route, schemaFor, contentOf, warn } = context;
    const declared = inlineResponse(operation, successStatus(route))?.schema;
    if (!declared) return;
    const sent = schemaFor(returnedBody(context) ?? 'any');
    const whyNot = (wanted: Schema): string | undefined =>
      mismatchOf(sent, wanted, 'the body', { contentOf, compared: new Set() });
    const reason = whyNot(declared);
    // An interceptor may put the result inside what is declared.
    const mayBeWrapped =
      route.isIntercepted &&
      Object.values(contentOf(declared).properties ?? {}).some((part) => !whyNot(part));
    if (reason && !mayBeWrapped)
      warn(
        `The declared response does not fit what the handler returns: ${reason}. Correct the declaration, or remove it.`,
        'response-mismatch',
      );
  },
};

interface ResultComparison {
  contentOf: ContentOf;
  /** The pairs of references that have been compared, so that cycles end. */
  compared: Set<string>;
}

/** Why no value of the sent schema can satisfy the declared one; undefined if some value may. */
function mismatchOf(
  sentSchema: Schema,
  wantedSchema: Schema,
  place: string,
  comparison: ResultComparison,
): string | undefined {
  if (sentSchema.$ref !== undefined && wantedSchema.$ref !== undefined) {
    const pair = `${sentSchema.$ref} ${wantedSchema.$ref}`;
    if (sentSchema.$ref === wantedSchema.$ref || comparison.compared.has(pair)) return undefined;
    comparison.compared.add(pair);
  }
  const [sent, wanted] = [comparison.contentOf(sentSchema), comparison.contentOf(wantedSchema)];
  if (sent['x-oneOf'] ?? wanted['x-oneOf']) {
    const reasons = (sent['x-oneOf'] ?? [sent]).flatMap((one) =>
      (wanted['x-oneOf'] ?? [wanted]).map((other) => mismatchOf(one, other, place, comparison)),
    );
    return reasons.every(Boolean) ? reasons[0] : undefined;
  }
  if (!sent.type || !wanted.type || isBinary(sent) || isBinary(wanted)) return undefined;
  if (kindOf(sent.type) !== kindOf(wanted.type))
    return `${place} is of the type ${sent.type}, not ${wanted.type}`;
  if (sent.enum && wanted.enum && !sent.enum.some((value) => wanted.enum?.includes(value)))
    return `${place} has none of the declared values`;
  const [sentItems, wantedItems] = [itemsOf(sent), itemsOf(wanted)];
  if (sentItems && wantedItems)
    return mismatchOf(sentItems, wantedItems, `each element of ${place}`, comparison);
  return sent.properties && wanted.properties ? propertyMismatch(sent, wanted, place, comparison) : undefined;
}

function propertyMismatch(
  sent: Schema,
  wanted: Schema,
  place: string,
  comparison: ResultComparison,
): string | undefined {
  const pairs = Object.entries(wanted.properties ?? {}).map(([key, schema]) => ({
    key,
    schema,
    found: getOwn(sent.properties, key),
  }));
  const lacking = sent.additionalProperties ? [] : pairs.filter(({ found }) => !found).map(({ key }) => key);
  const needed =
    lacking.length === pairs.length ? lacking[0] : lacking.find((key) => wanted.required?.includes(key));
  if (needed !== undefined) return `${place} has no '${needed}'`;
  return pairs
    .map(({ key, schema, found }) => found && mismatchOf(found, schema, `'${key}'`, comparison))
    .find(Boolean);
}
