import { getOwn, isExtension, isFiniteNumber, isObject, setOwn } from '../../support/json';
import {
  among,
  checkOptions,
  is,
  listOf,
  recordOf,
  rule,
  type ReportOption,
  type Rule,
  type Rules,
} from '../../support/option-rules';
import { OVERLAY } from '../overlay';
import type { OpenApiOverlay } from '../swagger';
import { isAbsoluteUrl } from './urls';

const typeName = among('string', 'number', 'integer', 'boolean', 'array', 'object', 'null');
const isSchema = (value: unknown): boolean => isObject(value) || typeof value === 'boolean';
const schema = rule('a schema', isSchema);
const schemas = rule(
  'a list of at least one schema',
  (value) => Array.isArray(value) && value.length > 0 && value.every(isSchema),
);
const bound = rule('a number, or true', (value) => typeof value === 'boolean' || isFiniteNumber(value));
const all = (keys: string, each: Rule): Rules =>
  Object.fromEntries(keys.split(' ').map((key) => [key, each]));

/** The keywords that Swagger has, or that we have an extension for. All others go into the overlay. */
const KEYWORDS: Rules = {
  ...all('$ref title description format pattern', is.text),
  ...all('minimum maximum', is.number),
  ...all('exclusiveMinimum exclusiveMaximum', bound),
  ...all('minLength maxLength minItems maxItems minProperties maxProperties', is.count),
  ...all('uniqueItems readOnly nullable deprecated', is.flag),
  ...all('default example const', is.anything),
  ...all('items additionalProperties propertyNames', schema),
  ...all('allOf oneOf anyOf', schemas),
  type: rule(typeName.wants, (value) => [value].flat().length > 0 && [value].flat().every(typeName.test)),
  multipleOf: rule('a number above 0', (value) => isFiniteNumber(value) && value > 0),
  properties: recordOf('schemas by name', schema),
  required: listOf('strings', is.text),
  enum: rule('a list of at least one value', (value) => Array.isArray(value) && value.length > 0),
  xml: is.object,
  externalDocs: rule('{ url, description? }', (value) => isObject(value) && isAbsoluteUrl(value.url)),
};

/** The keywords of a schema that a user wrote in code, where Swagger's own forms are allowed too. */
const WRITTEN_KEYWORDS: Rules = {
  ...KEYWORDS,
  externalDocs: rule('{ url, description? }', (value) => isObject(value) && is.text.test(value.url)),
  type: rule(typeName.wants, (value) => value === 'file' || KEYWORDS.type?.test(value) === true),
  items: rule(schema.wants, (value) => schema.test(value) || schemas.test(value)),
};
const OVERLAY_KEYWORDS: Rules = {
  ...all('not if then else contains unevaluatedItems unevaluatedProperties contentSchema', schema),
  ...all('patternProperties dependentSchemas $defs definitions', recordOf('schemas by name', schema)),
  ...all('contentMediaType contentEncoding $comment $schema $id $anchor', is.text),
  ...all('minContains maxContains', is.count),
  prefixItems: schemas,
  writeOnly: is.flag,
  examples: rule('a list', Array.isArray),
  dependentRequired: is.object,
  discriminator: rule(
    '{ propertyName, mapping? }',
    (value) => isObject(value) && is.text.test(value.propertyName),
  ),
};

const ALL_KEYWORDS = { ...WRITTEN_KEYWORDS, ...OVERLAY_KEYWORDS };

const OWN_EXTENSIONS = new Set(['x-nullable', 'x-oneOf', 'x-deprecated', 'x-propertyNames', OVERLAY]);

/** Splits a schema's keywords into those that Swagger can hold and those that go into the overlay. */
export function splitKeywords(
  written: OpenApiOverlay,
  refuse: ReportOption | undefined,
): { known: OpenApiOverlay; inOverlay: OpenApiOverlay } {
  const [known, inOverlay]: [OpenApiOverlay, OpenApiOverlay] = [{}, {}];
  for (const [key, value] of Object.entries(written)) {
    if (value === undefined) continue;
    if (!refuse) {
      const isKnown = getOwn(KEYWORDS, key)?.test(value) ?? (isExtension(key) && !OWN_EXTENSIONS.has(key));
      setOwn(isKnown ? known : inOverlay, key, value);
    } else if (isExtension(key) || (key === 'discriminator' && is.text.test(value))) {
      if (key !== 'x-oneOf') setOwn(known, key, value);
    } else if (
      checkOptions({ [key]: value }, ALL_KEYWORDS, (message, details) =>
        refuse(`In a schema: ${message}`, details),
      )?.[key] !== undefined
    ) {
      setOwn(Object.hasOwn(KEYWORDS, key) ? known : inOverlay, key, value);
    }
  }
  // Each of these keywords follows its partner into the overlay, as on its own it would reject too much.
  for (const [key, partner] of [
    ['items', 'prefixItems'],
    ['additionalProperties', 'patternProperties'],
  ] as const) {
    if (!(key in known && partner in inOverlay)) continue;
    inOverlay[key] = known[key];
    delete known[key];
  }
  if ('const' in known && 'enum' in known) {
    inOverlay.const = known.const;
    delete known.const;
  }
  return { known, inOverlay };
}
