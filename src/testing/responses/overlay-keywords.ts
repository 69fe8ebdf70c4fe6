import type { ValidateFunction } from 'ajv';
import { COMPONENT_SCHEMAS } from '../../model/references';
import { OVERLAY, overlayOf } from '../../model/overlay';
import type { Schema, SwaggerDocument } from '../../model/swagger';
import { toOpenApi3 } from '../../model/to-openapi3/to-openapi3';
import { isEmptyObject, isExtension, pickFields } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { createAjv, type KeywordError } from './keywords';

/** Overlay keywords that Ajv is not given: `BodyCheck` applies the first line itself, and the rest only annotate. */
const SKIPPED_KEYWORDS = new Set([
  ...['oneOf', 'anyOf', 'prefixItems', 'items', 'required', 'nullable', 'discriminator', 'writeOnly'],
  'examples',
  '$anchor',
  'contentMediaType',
  'contentEncoding',
  '$comment',
  '$schema',
  '$id',
  '$defs',
]);
const FIELD_KEYWORDS = [
  'patternProperties',
  'additionalProperties',
  'unevaluatedProperties',
  'then',
  'else',
  'dependentSchemas',
];
const SUBJECT = 'apidocket-subject';

const compiled = new WeakMap<Schema, ValidateFunction>();

/** Validates a value against the keywords in a schema's overlay, as OpenAPI 3.1. Throws if they cannot be compiled. */
export function overlayErrors(value: unknown, schema: Schema, document: SwaggerDocument): KeywordError[] {
  const keywords = pickFields(
    overlayOf(schema) ?? {},
    (key) => !SKIPPED_KEYWORDS.has(key) && !isExtension(key),
  );
  if (isEmptyObject(keywords)) return [];
  const validate = getOrAdd(compiled, schema, () => {
    const { swagger, info, definitions } = document;
    // `unevaluated…` and `additional…` depend on what the schema's other keywords cover.
    const needsWhole = Object.keys(keywords).some((key) => /^(unevaluated|additional)/.test(key));
    const { components } = toOpenApi3({
      swagger,
      info,
      paths: {},
      definitions: { ...definitions, [SUBJECT]: needsWhole ? schema : { [OVERLAY]: keywords } },
    });
    return createAjv(require('ajv/dist/2020')).compile({ components, $ref: COMPONENT_SCHEMAS + SUBJECT });
  });
  if (validate(value)) return [];
  const { keyword = 'schema', instancePath = '', message = 'is not valid' } = validate.errors?.at(-1) ?? {};
  return [{ keyword, reason: instancePath ? `has ${instancePath}, which ${message}` : message }];
}

/** Whether a schema's overlay may allow fields that its `properties` do not list. */
export function listsMoreFields(schema: Schema): boolean {
  const overlay = overlayOf(schema) ?? {};
  return FIELD_KEYWORDS.some((keyword) => keyword in overlay);
}
