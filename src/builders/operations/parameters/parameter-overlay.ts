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

/** A parameter says these itself, and has no null. */
const OUTSIDE_SCHEMA = new Set(['description', 'example', 'x-deprecated', 'x-nullable']);

/** OpenAPI 3 can refer to a named enum, and say which JSON a text holds, where Swagger has to spell out or give up. */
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
  // What builds on an earlier parameter changes the spelled-out form, and the overlay would hide that.
  else if (!isEmptyObject(kept)) delete value[OVERLAY];
}

/** Gives a parameter named examples. Swagger gets the first. */
export function addParameterExamples(
  context: OperationContext,
  parameter: HasOverlay & { in: string },
  written: Readonly<Record<string, unknown>>,
  schema: Schema,
): void {
  const examples = namedExamples(written, context.contentOf(schema));
  const media = ownContentOf(parameter)?.[JSON_TYPE];
  if (parameter.in === 'body') return setOwnContent(parameter, bodyMediaTypes(context), examples);
  if (media) {
    media.examples = examples;
    return;
  }
  const first = firstValueOf(examples);
  if (first !== undefined) parameter['x-example'] ??= first;
  if (parameter.in !== 'formData') addOverlay(parameter, { examples });
}
