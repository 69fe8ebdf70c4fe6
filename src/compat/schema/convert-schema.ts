import { isPattern } from '../../builders/checks/property-rules';
import type { Reporting, SchemaContext } from '../../builders/core/plugins';
import { patternOf } from '../../builders/schemas/patterns';
import { fromSchema } from '../../model/from-openapi3/from-schema';
import { keysOfReference, namesAnotherFile } from '../../model/references';
import type { Schema } from '../../model/swagger';
import { fragmentConversion } from '../../model/to-openapi3/conversion';
import { convertSchema } from '../../model/to-openapi3/to-schema';
import { compact, copyJson, isPlainObject, mapValues } from '../../support/json';
import { is } from '../../support/option-rules';
import { show } from '../../support/wording';
import type { SchemaObject } from '../fragment-types';

/** How a fragment's references are resolved and its problems reported. */
export type FragmentContext = Pick<SchemaContext, 'referenceTo' | 'warn'>;

/** Warns that a part of a fragment is left out of the document. */
export function leaveOut({ warn }: Pick<Reporting, 'warn'>, message: string): undefined {
  warn(`${message} It is left out.`, 'untranslatable');
  return undefined;
}

/** Converts a schema to OpenAPI 3.0's dialect, which fragments are applied to. */
export function toFragment(schema: Schema): SchemaObject {
  return convertSchema(schema, fragmentConversion());
}

/** Converts a schema that fragments have edited back to Swagger's dialect. */
export function fromFragment(written: unknown, context: FragmentContext): Schema {
  const reference = (target: string): Schema => {
    const keys = keysOfReference(target) ?? [];
    const section = keys.slice(0, -1).join('/');
    if (section === 'components/schemas' || section === 'definitions')
      return modelNamed(keys.at(-1) ?? '', context);
    if (namesAnotherFile(target)) return { $ref: target };
    return leaveOut(context, `The reference '${target}' names no schema of this document.`) ?? {};
  };
  return fromSchema(written, { reference, refuse: (message) => leaveOut(context, message) });
}

/** A reference to the model of that name. Unless there is exactly one, warns and returns `{}`. */
export function modelNamed(name: string, { referenceTo, warn }: FragmentContext): Schema {
  const reference = referenceTo(name);
  if (reference) return reference;
  warn(
    `No decorated class is named '${name}', or several are, so it is left open. List the class in models, or the schema in base.definitions.`,
    'unknown-model',
  );
  return {};
}

/** A copy of a fragment as JSON, with a RegExp as its pattern. What JSON cannot hold is reported. */
export function fragmentAsJson(
  value: unknown,
  context: Pick<Reporting, 'warn'>,
  key = '',
  parents: unknown[] = [],
): unknown {
  const inner = (child: unknown, childKey: string): unknown =>
    fragmentAsJson(child, context, childKey, [...parents, value]);
  if (parents.includes(value)) return leaveOut(context, `'${key}' is circular.`);
  if (Array.isArray(value)) return value.map((element) => inner(element, key) ?? null);
  if (isPlainObject(value)) return compact(mapValues(value, inner));
  if (value instanceof RegExp) return patternOf(value) ?? leaveOut(context, 'A pattern has no flags.');
  if (key === 'pattern' && typeof value === 'string' && !isPattern(value))
    return leaveOut(context, `${show(value)} is not a regular expression.`);
  return is.json.test(value)
    ? copyJson(value)
    : leaveOut(context, `'${key}' must be JSON data: ${is.json.explain?.(value)}`);
}
