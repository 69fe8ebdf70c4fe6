import { isDeepStrictEqual } from 'node:util';
import { isOpen } from '../builders/schemas/content';
import { isJsonMediaType } from '../model/media-types';
import type { Schema } from '../model/swagger';
import { compact } from '../support/json';
import { is, type Rules } from '../support/option-rules';
import { firstExample, leaveOut, translatable, type Translation } from './dialect';
import { fromSchema } from './from-schema';
import type { BodyObject } from './types';

const MEDIA_RULES: Rules = { schema: is.object, example: is.json, examples: is.object, encoding: is.object };
const EXAMPLE_RULES: Rules = { value: is.json, externalValue: is.text };

/** A body as Swagger 2.0 holds it: one schema and one encoding for all its media types. */
export interface Content {
  types: string[];
  schema: Schema | undefined;
  /** By media type. */
  examples: Record<string, unknown>;
  /** How the fields of a form are written, by name. */
  encoding: Record<string, unknown>;
}

interface Media extends Pick<Content, 'encoding'> {
  type: string;
  schema: Schema;
  example: unknown;
}

/** The `content` of an OpenAPI 3 body. What its media types disagree on is a warning. */
export function fromContent({ content = {} }: BodyObject, context: Translation): Content {
  const all = Object.entries(content).map(([type, written]) => fromMedia(type, written, context));
  // A type that says nothing is the generated placeholder, which the fragment's own type replaces.
  const telling = all.filter(
    ({ schema, example }) => Object.keys(schema).length > 0 || example !== undefined,
  );
  const media = telling.length > 0 ? telling : all;
  const shaped = media.filter(({ schema }) => !isOpen(schema));
  const main = shaped.find(({ type }) => isJsonMediaType(type)) ?? shaped[0] ?? media[0];
  for (const other of shaped) {
    for (const part of ['schema', 'encoding'] as const) {
      if (isDeepStrictEqual(other[part], main?.[part])) continue;
      const message = `The ${part} for ${other.type} differs from that for ${main?.type}, and Swagger 2.0 has one for both.`;
      leaveOut(context, message);
    }
  }
  return {
    types: media.map(({ type }) => type),
    schema: main?.schema,
    examples: compact(Object.fromEntries(media.map(({ type, example }) => [type, example]))),
    encoding: main?.encoding ?? {},
  };
}

function fromMedia(
  type: string,
  written: NonNullable<BodyObject['content']>[string],
  context: Translation,
): Media {
  const {
    schema = {},
    example,
    examples = {},
    encoding = {},
  } = translatable(`the ${type} content`, written, MEDIA_RULES, context) ?? {};
  const named = Object.entries(examples as Record<string, { value?: unknown }>).map(
    ([name, each]) => translatable(`the example '${name}'`, each, EXAMPLE_RULES, context)?.value,
  );
  return {
    type,
    schema: fromSchema(schema, context),
    example: firstExample(example === undefined ? named : [example, ...named], context),
    encoding: encoding as Content['encoding'],
  };
}
