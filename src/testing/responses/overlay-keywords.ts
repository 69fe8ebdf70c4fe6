import type { ValidateFunction } from 'ajv';
import { COMPONENT_SCHEMAS } from '../../model/references';
import { OVERLAY, overlayOf } from '../../model/overlay';
import type { Schema, SwaggerDocument } from '../../model/swagger';
import { toOpenApi3 } from '../../model/to-openapi3/to-openapi3';
import { isEmptyObject, isExtension, pickFields } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { createAjv } from './keywords';

/** Those that ride and never refuse a value, and those that the walk of the body applies itself. */
const LEFT_ASIDE = new Set([
  ...['oneOf', 'anyOf', 'prefixItems', 'items', 'required', 'nullable', '$anchor'],
  'examples',
  'discriminator',
  'writeOnly',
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

/** What Ajv finds wrong under a schema's OpenAPI 3.1 form, if keywords ride on it. Throws if that cannot be compiled. */
export function overlayProblems(value: unknown, schema: Schema, document: SwaggerDocument): string[] {
  const riding = pickFields(overlayOf(schema) ?? {}, (key) => !LEFT_ASIDE.has(key) && !isExtension(key));
  if (isEmptyObject(riding)) return [];
  const validate = getOrAdd(compiled, schema, () => {
    const { swagger, info, definitions } = document;
    // These go by what the schema's other keywords have covered.
    const needsWhole = Object.keys(riding).some((key) => /^(unevaluated|additional)/.test(key));
    const { components } = toOpenApi3({
      swagger,
      info,
      paths: {},
      definitions: { ...definitions, [SUBJECT]: needsWhole ? schema : { [OVERLAY]: riding } },
    });
    return createAjv(require('ajv/dist/2020')).compile({ components, $ref: COMPONENT_SCHEMAS + SUBJECT });
  });
  if (validate(value)) return [];
  const { instancePath = '', message = 'is not valid' } = validate.errors?.at(-1) ?? {};
  return [instancePath ? `has ${instancePath}, which ${message}` : message];
}

/** Whether what rides on a schema may list fields that it does not. */
export function listsMoreFields(schema: Schema): boolean {
  const overlay = overlayOf(schema) ?? {};
  return FIELD_KEYWORDS.some((keyword) => keyword in overlay);
}
