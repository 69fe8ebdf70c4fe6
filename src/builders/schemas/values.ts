import { isDeepStrictEqual } from 'node:util';
import type { ContentOf } from '../../model/schema-content';
import { isOpen, itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import type { SourceNotes } from '../../source/metadata';
import { copyJson, isObject } from '../../support/json';
import { show, suggest } from '../../support/wording';
import { addCommentRules, type NotesContext } from './comment-rules';

/**
 * Why a value does not match a schema's type or enum; undefined if it does. Swagger forbids such a value as a default.
 */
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

/** Adds a doc comment's annotations that the schema lacks. An example or default of the wrong type is ignored. */
export function addNotes(schema: Schema, notes: SourceNotes, context: NotesContext): void {
  const { contentOf } = context;
  if (notes.rules) addCommentRules(schema, notes.rules, context);
  if (notes.description) schema.description ??= notes.description;
  if (notes.deprecated) schema['x-deprecated'] ??= true;
  for (const key of ['example', 'default'] as const) {
    const value = notes[key];
    if (value === undefined || key in schema) continue;
    // On a string, `@example 12345` means the string '12345'.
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

/** Whether a schema accepts at least one string. */
export function admitsText(schema: Schema, contentOf: ContentOf): boolean {
  const content = contentOf(schema);
  if (content['x-oneOf']) return content['x-oneOf'].some((each) => admitsText(each, contentOf));
  return (
    content.enum?.some((value) => typeof value === 'string') ?? (content.type === 'string' || isOpen(content))
  );
}
