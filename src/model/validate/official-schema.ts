import type { ErrorObject, Options, ValidateFunction } from 'ajv';
import type Ajv from 'ajv/dist/core';
import { canonicalJson, isObject, replaceContent } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { toPointer } from '../../support/pointer';
import { show, suggest } from '../../support/wording';
import type { OpenApiVersion } from '../openapi';
import type { Schema } from '../swagger';
import { visitAnyVersion, type Place } from '../visit';
import type { DocumentProblem } from './problem';
import { openApi30Schema, openApi31Schema } from './openapi-schemas';
import { swaggerSchema } from './swagger-schema';

/** The versions that can be validated. */
export type SpecificationVersion = '2.0' | OpenApiVersion;

const SCHEMAS = { '2.0': swaggerSchema, '3.0': openApi30Schema, '3.1': openApi31Schema };
const validators = new Map<SpecificationVersion, ValidateFunction>();

/** How deep a part of a document may be for Ajv, whose functions take much of the stack. */
const DEEPEST_PART = 100;

/** What the official JSON Schema of a version finds wrong. A very deep document is split up, in place. */
export function schemaProblems(document: unknown, version: SpecificationVersion): DocumentProblem[] {
  try {
    return problemsOfWhole(document, version);
  } catch (error) {
    if (!(error instanceof RangeError) || !isObject(document)) throw error;
    return problemsByParts(document, version);
  }
}

function problemsByParts(
  document: Record<string, unknown>,
  version: SpecificationVersion,
): DocumentProblem[] {
  const parts: { pointer: string; part: Schema }[] = [];
  const takeOut = (schema: object, { keys, pointer }: Place): void => {
    if (keys.length < DEEPEST_PART) return;
    parts.push({ pointer, part: { ...schema } });
    replaceContent(schema, {});
  };
  visitAnyVersion(document, { schema: takeOut, keywords3: takeOut });
  const { swagger, openapi } = document;
  const home = version === '2.0' ? '/definitions/part' : '/components/schemas/part';
  const inParts = parts.flatMap(({ pointer, part }) => {
    const holder =
      version === '2.0' ? { swagger, definitions: { part } } : { openapi, components: { schemas: { part } } };
    const problems = problemsByParts(holder, version).filter((problem) => problem.pointer.startsWith(home));
    return problems.map((problem) => ({ ...problem, pointer: pointer + problem.pointer.slice(home.length) }));
  });
  return [...problemsOfWhole(document, version), ...inParts];
}

function problemsOfWhole(document: unknown, version: SpecificationVersion): DocumentProblem[] {
  const validate = getOrAdd(validators, version, () => officialAjv(version).compile(SCHEMAS[version]()));
  if (validate(document)) return [];
  const errors = (validate.errors ?? []).filter(({ keyword }) => keyword !== 'if' && keyword !== 'anyOf');
  // A wrong value can break two keywords, such as its type and its enum; the last error is the most specific.
  const byCause = new Map(
    errors.map((error) => {
      const problem = explain(error);
      return [`${problem.pointer} ${String(error.params.missingProperty)}`, problem];
    }),
  );
  return [...byCause.values()];
}

/** An Ajv that stays linear on large files. By default it copies its list of errors on each addition, and compares every pair for `uniqueItems`. */
function officialAjv(version: SpecificationVersion): Ajv {
  const process = (code: string): string =>
    code.replace(/vErrors\.concat\(([\w.]+)\)/g, '($1.forEach((each) => vErrors.push(each)), vErrors)');
  const options: Options = {
    allErrors: true,
    strict: false,
    verbose: true,
    logger: false,
    code: { process },
  };
  const { default: Validator } = (
    version === '3.1' ? require('ajv/dist/2020') : require('ajv-draft-04')
  ) as typeof import('ajv-draft-04');
  const { default: addFormats } = require('ajv-formats') as typeof import('ajv-formats');
  return addFormats(new Validator(options))
    .removeKeyword('uniqueItems')
    .addKeyword({
      keyword: 'uniqueItems',
      type: 'array',
      error: { message: 'must not have duplicate items' },
      errors: false,
      validate: (isWanted: boolean, items: unknown[]) =>
        !isWanted || new Set(items.map(canonicalJson)).size === items.length,
    });
}

function explain({
  keyword,
  params,
  instancePath,
  data,
  message,
  parentSchema,
}: ErrorObject): DocumentProblem {
  const problem = (text: string, pointer = instancePath): DocumentProblem => ({ pointer, message: text });
  switch (keyword) {
    case 'required':
      return problem(`The required field '${String(params.missingProperty)}' is missing.`);
    case 'additionalProperties':
    case 'unevaluatedProperties': {
      const key = String(params.additionalProperty ?? params.unevaluatedProperty);
      const pointer = instancePath + toPointer([key]);
      if (instancePath === '/paths') return problem(`The path '${key}' must start with a slash.`, pointer);
      if (instancePath.endsWith('/responses'))
        return problem(`'${key}' must be a status code or 'default'.`, pointer);
      const known = Object.keys(parentSchema?.properties ?? {});
      return problem(`The field '${key}' is not allowed here. ${suggest(key, known)}`, pointer);
    }
    case 'enum': {
      const allowed = (params.allowedValues as unknown[]).map(show).join(', ');
      return problem(`${show(data)} is not allowed here. Use one of: ${allowed}.`);
    }
    case 'not':
    case 'minProperties':
      if (instancePath.endsWith('/responses')) return problem('An operation needs at least one response.');
      return problem(
        parentSchema?.description
          ? `${parentSchema.description}.`
          : `${show(data)} ${message ?? 'is not valid'}.`,
      );
    default:
      return problem(`${show(data)} ${message ?? 'is not valid'}.`);
  }
}
