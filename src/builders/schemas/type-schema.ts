import { TypeHelper, type Property, type TypeForm } from '../../decorators/type-language';
import type { Schema } from '../../model/swagger';
import type { SourceType } from '../../source/format';
import type { Class } from '../../support/class';
import { isPlainObject } from '../../support/json';
import { checkOptions, is, type Rules } from '../../support/option-rules';
import { show, suggest } from '../../support/wording';
import { classReference } from './class-reference';
import { enumOfSchema } from './enums';
import { mapSchema } from './maps';
import { objectSchema } from './objects';
import { optionsSchema } from './property-options';
import { isThunk } from './reflected';
import { fieldsSchema, genericSchema } from './reshape';
import { SCALAR_NAMES, scalarSchema } from './scalars';
import type { Scope } from './scope';
import { sourceObjectSchema } from './source-objects';
import { sourceSchema } from './source-schema';
import { isStandardSchema, standardSchema } from './standard-schema';
import { anyOfSchemas } from './unions';

const NAME: Rules = { name: is.name };
const HELPER_RULES: Partial<Record<TypeForm['kind'], Rules>> = {
  mapOf: { ...NAME, properties: is.anything, keys: is.anything },
  enumOf: { ...NAME, description: is.text },
};

/** Converts a type or property to a schema, which is always a new object. Every declared type passes through here. */
export function schemaOf(type: Property, scope: Scope): Schema {
  if (scope.exceedsDepth()) return {};

  const substitute = scope.build.substitutes.get(type);
  if (substitute !== undefined) return schemaOf(substitute, scope.into());
  const scalar = scalarSchema(type);
  if (scalar) return scalar;
  if (isStandardSchema(type)) return standardSchema(type, scope);
  if (typeof type === 'function')
    return isThunk(type) ? thunkSchema(type, scope) : classSchema(type as Class, scope);
  if (type instanceof TypeHelper) return helperSchema(type, scope);
  if (Array.isArray(type) && type.length === 1) {
    return { type: 'array', items: schemaOf(type[0], scope.into(undefined, 'Item')) };
  }
  return isPlainObject(type) ? optionsSchema(type, scope) : scope.fail('invalid-type', whyNoType(type));
}

/** The schema of a class. The source may show that its `toJSON` is serialized instead of its fields. */
function classSchema(model: Class, scope: Scope): Schema {
  const entry = scope.build.source?.instanceOf(model);
  const type = entry?.type;
  const hasToJson = typeof type === 'object' && type.kind === 'object' && type.json !== undefined;
  return hasToJson ? sourceObjectSchema(type, entry, scope, 'inside') : classReference(model, scope);
}

function thunkSchema(thunk: () => Property, scope: Scope): Schema {
  const result = scope.build.report.attempt('invalid-type', scope.where, 'A lazy type', () => ({
    type: thunk(),
  }));
  return result ? schemaOf(result.type, scope.into()) : {};
}

function helperSchema(helper: TypeHelper, scope: Scope): Schema {
  const { form } = helper;
  const fail = (message: string): Schema => scope.fail('invalid-option', `${form.kind}(): ${message}`);
  if ('options' in form && checkOptions(form.options, HELPER_RULES[form.kind] ?? NAME, fail) !== form.options)
    return {};
  switch (form.kind) {
    case 'objectOf':
      return scope.define(helper, { name: form.options.name }, (inside) =>
        objectSchema(form.properties, inside),
      );
    case 'mapOf':
      return mapSchema(helper, form.values, form.options, scope);
    case 'enumOf':
      return enumOfSchema(form.source, form.options, scope);
    case 'generic':
      return genericSchema(helper, form, scope);
    case 'fieldsOf':
      return fieldsSchema(helper, form, scope);
    case 'oneOf':
      return form.alternatives.length === 0
        ? fail('Give it at least one type.')
        : unionSchema(form.alternatives, scope);
    case 'nullable':
      return Object.assign(schemaOf(form.type, scope.into()), { 'x-nullable': true });
    case 'source':
      return sourceSchema(form.type as SourceType, scope, form.isBody ? 'body' : 'inside');
    case 'rawSchema':
      if (!isPlainObject(form.schema)) return fail(`It takes a schema, not ${show(form.schema)}.`);
      return scope.copy('rawSchema()', form.schema) ?? {};
  }
}

function unionSchema(alternatives: readonly Property[], scope: Scope): Schema {
  return anyOfSchemas(
    alternatives.map((type, index) => schemaOf(type, scope.into(undefined, `Option${index + 1}`))),
  );
}

function whyNoType(type: unknown): string {
  if (type === undefined) {
    return 'The type is undefined, as a class is when its file is part of a circular import. Write () => Class.';
  }
  if (Array.isArray(type)) {
    return `An array type has one element, as in [User], not ${show(type)}. For several, write [oneOf(A, B)] or enumOf([…]).`;
  }
  if (typeof type !== 'string')
    return `${show(type)} is not a type. Use a class, a name such as 'string', or a helper.`;
  const hint = type.toLowerCase() === 'array' ? "Write an array as ['string']." : suggest(type, SCALAR_NAMES);
  return `'${type}' is not a type. ${hint}`;
}
