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

/** The versions that can be judged. */
export type Version = '2.0' | OpenApiVersion;

const SCHEMAS = { '2.0': swaggerSchema, '3.0': openApi30Schema, '3.1': openApi31Schema };
const validators = new Map<Version, ValidateFunction>();

/** How deep a part of a document may be for Ajv, whose functions take much of the stack. */
const DEEPEST_PART = 100;

/** What the official JSON Schema of a version finds wrong. It may take a very deep document apart. */
export function schemaProblems(document: unknown, version: Version): DocumentProblem[] {
  try {
    return faultsOfWhole(document, version);
  } catch (error) {
    if (!(error instanceof RangeError) || !isObject(document)) throw error;
    return faultsByParts(document, version);
  }
}

function faultsByParts(document: Record<string, unknown>, version: Version): DocumentProblem[] {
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
    const faults = faultsByParts(holder, version).filter((fault) => fault.pointer.startsWith(home));
    return faults.map((fault) => ({ ...fault, pointer: pointer + fault.pointer.slice(home.length) }));
  });
  return [...faultsOfWhole(document, version), ...inParts];
}

function faultsOfWhole(document: unknown, version: Version): DocumentProblem[] {
  const validate = getOrAdd(validators, version, () => officialAjv(version).compile(SCHEMAS[version]()));
  if (validate(document)) return [];
  const errors = (validate.errors ?? []).filter(({ keyword }) => keyword !== 'if' && keyword !== 'anyOf');
  // A wrong value can break two keywords, such as its type and its enum; the last says most.
  const byCause = new Map(
    errors.map((error) => {
      const fault = explain(error);
      return [`${fault.pointer} ${String(error.params.missingProperty)}`, fault];
    }),
  );
  return [...byCause.values()];
}

/** Ajv copies its whole list of errors for each one that it adds, and compares every pair of a list's items. Both are replaced. */
function officialAjv(version: Version): Ajv {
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
  const fault = (text: string, pointer = instancePath): DocumentProblem => ({ pointer, message: text });
  switch (keyword) {
    case 'required':
      return fault(`The required field '${String(params.missingProperty)}' is missing.`);
    case 'additionalProperties':
    case 'unevaluatedProperties': {
      const key = String(params.additionalProperty ?? params.unevaluatedProperty);
      const pointer = instancePath + toPointer([key]);
      if (instancePath === '/paths') return fault(`The path '${key}' must start with a slash.`, pointer);
      if (instancePath.endsWith('/responses'))
        return fault(`'${key}' must be a status code or 'default'.`, pointer);
      const known = Object.keys(parentSchema?.properties ?? {});
      return fault(`The field '${key}' is not allowed here. ${suggest(key, known)}`, pointer);
    }
    case 'enum': {
      const allowed = (params.allowedValues as unknown[]).map(show).join(', ');
      return fault(`${show(data)} is not allowed here. Use one of: ${allowed}.`);
    }
    case 'not':
    case 'minProperties':
      if (instancePath.endsWith('/responses')) return fault('An operation needs at least one response.');
      return fault(
        parentSchema?.description
          ? `${parentSchema.description}.`
          : `${show(data)} ${message ?? 'is not valid'}.`,
      );
    default:
      return fault(`${show(data)} ${message ?? 'is not valid'}.`);
  }
}
