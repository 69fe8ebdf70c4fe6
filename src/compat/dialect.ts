import { isDeepStrictEqual } from 'node:util';
import type { SchemaContext } from '../builders/core/plugins';
import { startConversion, type Conversion } from '../model/openapi3/conversion';
import { DEFINITIONS } from '../model/references';
import type { SwaggerDocument } from '../model/swagger';
import { checkOptions, type Rules } from '../support/option-rules';

/** What OpenAPI 3 references to schemas start with. */
export const COMPONENT_SCHEMAS = '#/components/schemas/';

/** How a fragment's references are resolved and its losses reported. */
export type Translation = Pick<SchemaContext, 'referenceTo' | 'warn'>;

/** A conversion to OpenAPI 3.0 of parts that are still being built, so that references keep their names. */
export function draftConversion({
  parameters,
  responses,
  consumes,
  produces,
}: Partial<SwaggerDocument> = {}): Conversion {
  const source = { parameters, responses, consumes, produces } as SwaggerDocument;
  return {
    ...startConversion(source, '3.0'),
    schemaReference: (reference) => reference.replace(DEFINITIONS, COMPONENT_SCHEMAS),
  };
}

/** Reports something that the document will not hold. */
export function leaveOut({ warn }: Translation, message: string): undefined {
  warn(`${message} It is left out.`, 'untranslatable');
  return undefined;
}

/** The example to keep of those written for one place. One that has no value is undefined in the list. */
export function firstExample(examples: readonly unknown[], translation: Translation): unknown {
  const first = examples.find((example) => example !== undefined);
  if (examples.some((example) => example === undefined || !isDeepStrictEqual(example, first))) {
    const message = 'Swagger 2.0 has room for one example here, written as a value. Any other is left out.';
    translation.warn(message, 'untranslatable');
  }
  return first;
}

/** The fields of an OpenAPI 3 object that can be translated. Each of the others is a warning. */
export function translatable<T>(
  what: string,
  value: T,
  rules: Rules,
  translation: Translation,
): T | undefined {
  return checkOptions(value, rules, (message) =>
    leaveOut(
      translation,
      `In ${what}: ${message.replace(/is not an option\..*/s, 'has no counterpart in Swagger 2.0.')}`,
    ),
  );
}
