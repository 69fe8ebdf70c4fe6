import type { Schema } from '../../model/swagger';
import type { BodyCheck } from './check-body';
import type { ValuePath, Violation } from './problem';

/** The parsed value of a text, or undefined if the text is not JSON. */
export function tryJson(text: string): { parsed: unknown } | undefined {
  try {
    return { parsed: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/** The value that a text with no media type of its own stands for: `5` is a number, unless the schema wants a string. */
export function valueOfText(text: string, schema: Schema, body: BodyCheck): unknown {
  const json = tryJson(text);
  if (!json) return text;
  const fits = (value: unknown): boolean => body.violations(value, schema).length === 0;
  const wantsString = body.parts.contentOf(schema).type === 'string';
  return wantsString || (!fits(json.parsed) && fits(text)) ? text : json.parsed;
}

/** Every way in which a text that must be JSON breaks a schema. */
export function jsonViolations(
  text: string,
  schema: Schema,
  body: BodyCheck,
  path: ValuePath = [],
): Violation[] {
  const json = tryJson(text);
  if (json) return body.violations(json.parsed, schema, path);
  return [{ code: 'invalid-body', path, keyword: 'contentMediaType', reason: 'is not JSON' }];
}
