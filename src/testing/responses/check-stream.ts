import { itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import type { BodyCheck } from './check-body';
import type { Mismatch } from './problem';
import { jsonViolations, tryJson, valueOfText } from './text-values';
import { describeViolation } from './violations';

const EVENT_STREAM = 'text/event-stream';
const JSON_LINES = /^application\/(x-)?(ndjson|jsonl|jsonlines)$/;

/** Whether a media type is a stream of items: server-sent events, or one JSON value a line. */
export function isItemStream(type: string): boolean {
  return type === EVENT_STREAM || JSON_LINES.test(type);
}

/** Checks each item of a stream against a schema. The last line of a partial stream may be cut, so it is left out. */
export function checkStream(
  { text, type, isPartial }: { text: string; type: string; isPartial?: boolean },
  schema: Schema,
  body: BodyCheck,
): Mismatch[] {
  const content = body.parts.contentOf(schema);
  // A string schema says only that the stream is text.
  if (content.type === 'string' && body.violations(text, schema).length === 0) return [];
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/);
  const isEvents = type === EVENT_STREAM;
  if (isEvents || isPartial) lines.pop();
  const items = isEvents ? eventData(lines) : lines.filter((line) => line.trim() !== '');

  // An array schema describes the stream as a whole, unless the items are arrays themselves.
  const elements = itemsOf(content);
  const isWholeStream = elements && !items.some((item) => Array.isArray(tryJson(item)?.parsed));
  const itemSchema = isWholeStream ? elements : schema;
  return items
    .flatMap((item, index) =>
      isEvents
        ? body.violations(valueOfText(item, itemSchema, body), itemSchema, [index])
        : jsonViolations(item, itemSchema, body, [index]),
    )
    .map((violation) => describeViolation(violation, 'The stream'));
}

/** The `data` of each server-sent event. An event ends with an empty line, and one with empty data is a keep-alive. */
function eventData(lines: string[]): string[] {
  const events: string[] = [];
  let data: string[] = [];
  for (const line of lines) {
    if (line === 'data' || line.startsWith('data:')) data.push(line.replace(/^data:? ?/, ''));
    if (line !== '') continue;
    events.push(data.join('\n'));
    data = [];
  }
  return events.filter((event) => event !== '');
}
