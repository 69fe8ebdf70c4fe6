import { messageOf } from '../../support/errors';
import { parseErrorAt } from './source';

/** Whether a file is meant as JSON. */
export function opensLikeJson(text: string): boolean {
  return /^\s*(\{\s*"|(\{\s*)?\/[/*])/.test(text);
}

/** Parses JSON, or says where it is broken. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    const error = messageOf(thrown);
    const reason = error.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    const offset = statedOffset(error, text) ?? searchOffset(text);
    const before = text.slice(0, offset).trimEnd();
    if (before.endsWith(',') && /[\]}]/.test(text[offset] ?? ''))
      throw parseErrorAt(
        text,
        before.length - 1,
        'Broken JSON. It allows no trailing comma: remove this one.',
      );
    const hint = text[offset] === '/' ? ' JSON has no comments.' : '';
    throw parseErrorAt(text, offset, `Broken JSON. ${reason}.${hint}`);
  }
}

function syntaxError(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function statedOffset(error: string, text: string): number | undefined {
  if (error.startsWith('Unexpected end')) return text.length;
  const position = /JSON at position (\d+)/.exec(error)?.[1];
  return position === undefined ? undefined : Number(position);
}

/** V8 gives no position for an unexpected token: find the shortest start of the text that has it. */
function searchOffset(text: string): number {
  let [sound, broken] = [0, text.length];
  while (broken - sound > 1) {
    const middle = (sound + broken) >>> 1;
    if (syntaxError(text.slice(0, middle))?.startsWith('Unexpected token')) broken = middle;
    else sound = middle;
  }
  return sound;
}
