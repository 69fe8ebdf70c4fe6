import type { StandardJsonSchema } from '../../decorators/type-language';
import { fromSchema } from '../../model/from-openapi3/from-schema';
import { keysOfReference } from '../../model/references';
import type { Schema } from '../../model/swagger';
import { copyJson, getOwn, isObject, pickFields } from '../../support/json';
import { valueAt } from '../../support/pointer';
import type { Scope } from './scope';

const DATE_TIME = { type: 'string', format: 'date-time' };

/** Options by library. Zod and ArkType refuse to convert a `Date`, which JSON serializes as a string. */
const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: { zodSchema: object; jsonSchema: object }) {
      if (valueAt(zodSchema, ['_zod', 'def', 'type']) === 'date') Object.assign(jsonSchema, DATE_TIME);
    },
  },
  arktype: { fallback: { date: () => ({ ...DATE_TIME }), default: ({ base }: { base: object }) => base } },
};

/** Whether a value implements Standard Schema, as Zod's and ArkType's schemas do. It may still lack a JSON Schema. */
export function isStandardSchema(type: unknown): type is StandardJsonSchema {
  if (!(isObject(type) || typeof type === 'function') || !('~standard' in type)) return false;
  // A class may have a static `~standard`, and is still described by its decorators.
  return isObject(type) || !/^class\b/.test(Function.prototype.toString.call(type));
}

/** Converts a Standard Schema: its input form in a request, and its output form in a response. */
export function standardSchema(type: StandardJsonSchema, scope: Scope): Schema {
  const { vendor, jsonSchema } = type['~standard'];
  if (!jsonSchema)
    return scope.fail(
      'invalid-type',
      `This ${vendor} schema has no ~standard.jsonSchema. Use a release that has it, such as Zod 4.2.`,
    );
  const form = scope.usage.direction === 'request' ? 'input' : 'output';
  const convert = (): Record<string, unknown> =>
    copyJson(jsonSchema[form]({ target: 'draft-2020-12', libraryOptions: getOwn(LIBRARY_OPTIONS, vendor) }));
  const root = scope.build.report.attempt('invalid-type', scope.where, `The ${vendor} schema`, convert);
  if (!root) return {};
  const { $schema: _, $defs: __, definitions: ___, ...top } = root;

  const define = (source: object, written: object, name: string | undefined, at: Scope): Schema =>
    at.define(source, { name, family: name && `standard ${name}` }, (inside) => translate(written, inside));
  const translate = (written: object, inside: Scope): Schema =>
    fromSchema(
      pickFields(written, (key) => key !== 'id' && key !== '$id'),
      {
        refuse(message, details) {
          // A library's metadata can hold any key, so an unknown one is left out without a warning.
          if (!details?.isUnknownKey) inside.warn('inexpressible', message);
        },
        reference(target) {
          const keys = keysOfReference(target);
          const part = keys && valueAt(root, keys);
          if (!keys || !isObject(part)) return { $ref: target };
          if (keys.length === 0) return define(type, top, nameIn(top), scope);
          const key = keys.at(-1) ?? '';
          const isGeneratedName = /^(__schema|intersection|union|alias)\d+$/.test(key);
          return isGeneratedName
            ? define(part, part, undefined, scope.into(undefined, 'Part'))
            : define(part, part, key, scope);
        },
      },
    );
  return isObject(top.properties) || nameIn(top)
    ? define(type, top, nameIn(top), scope)
    : translate(top, scope);
}

function nameIn({ id, $id, title }: Record<string, unknown>): string | undefined {
  return [id, $id, title].find((name): name is string => typeof name === 'string' && /^[\w.-]+$/.test(name));
}
