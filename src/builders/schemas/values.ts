import { isDeepStrictEqual } from 'node:util';
import type { ContentOf } from '../../model/schema-content';
import { isOpen, itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import type { SourceNotes } from '../../source/metadata';
import { copyJson, isObject } from '../../support/json';
import { show, suggest } from '../../support/wording';
import { addCommentRules, type NotesContext } from './comment-rules';

/** Why a schema's type or enum refuses a value, if it does. Swagger forbids such a default. */
export function whyUnfit(value: unknown, schema: Schema, contentOf: ContentOf): string | undefined {
  const content = contentOf(schema);
  const items = itemsOf(content);
  if (value === null && content['x-nullable']) return undefined;
  if (content.enum && !content.enum.some((member) => isDeepStrictEqual(member, value))) {
    return `${show(value)} is not in the enum. ${suggest(value, content.enum.map(String))}`;
  }
  if (typeof content.type === 'string' && !hasType(value, content.type)) {
    return `${show(value)} is not of the type ${content.type}. Change one of them.`;
  }
  if (!items || !Array.isArray(value)) return undefined;
  return value.map((element) => whyUnfit(element, items, contentOf)).find(Boolean);
}

/** Adds what a comment says, where the schema has not said it. A comment's value that does not fit is only prose. */
export function addNotes(schema: Schema, notes: SourceNotes, context: NotesContext): void {
  const { contentOf } = context;
  if (notes.rules) addCommentRules(schema, notes.rules, context);
  if (notes.description) schema.description ??= notes.description;
  if (notes.deprecated) schema['x-deprecated'] ??= true;
  for (const key of ['example', 'default'] as const) {
    const value = notes[key];
    if (value === undefined || key in schema) continue;
    // `@example 12345` on a string is text.
    const readings = typeof value === 'object' ? [copyJson(value)] : [value, String(value)];
    const fitting = readings.find((each) => !whyUnfit(each, schema, contentOf));
    if (fitting !== undefined) schema[key] = fitting;
  }
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'integer') return Number.isInteger(value);
  if (type === 'array') return Array.isArray(value);
  return type === 'object' ? isObject(value) : typeof value === type;
}

/** Whether a schema takes some string. */
export function admitsText(schema: Schema, contentOf: ContentOf): boolean {
  const content = contentOf(schema);
  if (content['x-oneOf']) return content['x-oneOf'].some((each) => admitsText(each, contentOf));
  return (
    content.enum?.some((value) => typeof value === 'string') ?? (content.type === 'string' || isOpen(content))
  );
}
