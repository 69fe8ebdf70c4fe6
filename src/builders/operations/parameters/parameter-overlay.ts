import { JSON_TYPE } from '../../../model/media-types';
import { addOverlay, ownContentOf, OVERLAY } from '../../../model/overlay';
import { itemsOf } from '../../../model/schema-kinds';
import type { SimpleValue } from '../../../model/simple-values';
import type { HasOverlay, Schema } from '../../../model/swagger';
import { copyJson, isEmptyObject, pickFields } from '../../../support/json';
import type { OperationContext } from '../../core/plugins';
import { firstValueOf, namedExamples, setOwnContent } from '../examples';
import { bodyMediaTypes } from '../media-types';
import type { Placement } from './place-parameter';

/** Keywords that stay out of a parameter's schema: the parameter has its own fields for them, and cannot be null. */
const OUTSIDE_SCHEMA = new Set(['description', 'example', 'x-deprecated', 'x-nullable']);

/** Stores in the `x-openapi` overlay what a Swagger parameter cannot express: a `$ref`, a union, or JSON content. */
export function keepForOpenApi(
  value: SimpleValue,
  { in: location, json }: Pick<Placement, 'in' | 'json'>,
  schema: Schema,
): void {
  const { $ref, allOf, 'x-oneOf': union } = itemsOf(schema) ?? schema;
  const isNamed = value.type !== 'file' && ($ref ?? allOf ?? union) !== undefined;
  if (!json && !isNamed && !value[OVERLAY]) return;

  const kept: Schema = copyJson(pickFields(json ?? schema, (key) => !OUTSIDE_SCHEMA.has(key)));

  if (json && location === 'formData')
    addOverlay(value, { schema: kept, encoding: { contentType: JSON_TYPE } });
  else if (json) addOverlay(value, { schema: null, content: { [JSON_TYPE]: { schema: kept } } });
  else if (isNamed) addOverlay(value, { schema: kept });
  // A later declaration has changed the Swagger form of this parameter, which the old overlay would hide.
  else if (!isEmptyObject(kept)) delete value[OVERLAY];
}

/** Gives a parameter named examples. Swagger has room for one, and gets the first. */
export function addParameterExamples(
  context: OperationContext,
  parameter: HasOverlay & { in: string },
  written: Readonly<Record<string, unknown>>,
  schema: Schema,
): void {
  const examples = namedExamples(written, context.contentOf(schema));
  const media = ownContentOf(parameter)?.[JSON_TYPE];
  if (parameter.in === 'body') return setOwnContent(parameter, bodyMediaTypes(schema, context), examples);
  if (media) {
    media.examples = examples;
    return;
  }
  const first = firstValueOf(examples);
  if (first !== undefined) parameter['x-example'] ??= first;
  if (parameter.in !== 'formData') addOverlay(parameter, { examples });
}
