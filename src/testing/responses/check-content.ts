import { HTML_TYPE, isJsonMediaType } from '../../model/media-types';
import { ownContentOf } from '../../model/overlay';
import { isBinary } from '../../model/schema-kinds';
import type { Response, Schema } from '../../model/swagger';
import { getOwn } from '../../support/json';
import type { BodyCheck } from './check-body';
import { headerText, type ObservedHeaders } from './check-headers';
import { checkStream, isItemStream } from './check-stream';
import { bestListed, essenceOf } from './media-ranges';
import { mismatch, type Mismatch } from './problem';
import { tryJson, valueOfText } from './text-values';

/** The status, headers and body of a response, from any client. */
export interface ObservedContent {
  status: number;
  headers: ObservedHeaders;
  text: string;
  /** Whether `text` is only the start of the body. Then the complete items of a stream are checked, and no other body. */
  isPartial?: boolean;
  /** Why the body could not be read, if it could not. `text` is then any text that is not empty. */
  unreadable?: string;
}

/** What the document says of a response. */
interface Expected {
  response: Response;
  mediaTypes: string[];
  /** How a message starts: "GET /books responded with 200". */
  subject: string;
}

/** Checks a response's media type and body. */
export function checkContent(
  observed: ObservedContent,
  { response, mediaTypes, subject }: Expected,
  body: BodyCheck,
): Mismatch[] {
  const { status, text, isPartial } = observed;
  if (!response.schema && !ownContentOf(response)) {
    // An error or redirect without a schema promises nothing of its body; a success promises that it has none.
    const hasBody = text !== '' && text !== 'null';
    if (status >= 300 || !hasBody || response.examples) return [];
    return [mismatch('invalid-body', 'unexpected', `${subject} and a body, but the document gives it none.`)];
  }
  const contentType = headerText(observed.headers, 'content-type');
  const type = essenceOf(contentType);
  if (!type) {
    // HTTP takes a body with no type for bytes, and routing-controllers sends a Buffer so.
    if (response.schema && isBinary(response.schema)) return [];
    if (text !== '' && mediaTypes.includes('*/*')) return [];
    if (text !== '')
      return [mismatch('undocumented-content-type', 'none', `${subject} and no Content-Type.`)];
    if (isPartial) return [];
    return [mismatch('invalid-body', 'missing', `${subject} and no body, but the document gives it one.`)];
  }
  const listed = bestListed(mediaTypes, contentType);
  if (mediaTypes.length > 0 && listed === undefined) {
    const shown = contentType.replace(/;\s*charset=[^;]*/i, '');
    const message = `${subject} as ${shown}, but the document lists only ${mediaTypes.join(', ')}.`;
    return [mismatch('undocumented-content-type', type, message)];
  }
  const media = getOwn(ownContentOf(response), listed ?? '');
  const schema: Schema | undefined = media && 'schema' in media ? media.schema : response.schema;
  return schema ? checkBody(observed, type, schema, body) : [];
}

function checkBody(observed: ObservedContent, type: string, schema: Schema, body: BodyCheck): Mismatch[] {
  const { text, isPartial, unreadable } = observed;
  const content = body.parts.contentOf(schema);
  if (isBinary(content)) return [];
  if (unreadable) return [mismatch('unchecked', 'unreadable', `The body cannot be checked: ${unreadable}.`)];
  if (isItemStream(type)) return checkStream({ text, type, isPartial }, schema, body);
  if (isPartial) return [];
  const sentAs = `The body is sent as ${type}`;
  if (isJsonMediaType(type)) {
    const json = text === '' ? { parsed: undefined } : tryJson(text);
    if (json) return body.check(json.parsed, schema);
    return [mismatch('invalid-body', 'syntax', `${sentAs}, but is not JSON.`)];
  }
  const isStructured = content.type === 'object' || content.type === 'array' || content.properties;
  if (!isStructured) return body.check(valueOfText(text, schema, body), schema);
  if (body.violations(text, schema).length === 0) return [];
  if (type === HTML_TYPE || type === 'text/plain') {
    const message = `${sentAs}, but the document describes an ${content.type ?? 'object'}.`;
    return [mismatch('invalid-body', type, message)];
  }
  return [mismatch('unchecked', type, `${sentAs}, which cannot be read here to compare it with its schema.`)];
}
