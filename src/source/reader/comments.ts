import { compact, unlessEmpty } from '../../support/json';
import { RULE_TAGS, type DocComment } from '../format';

const INLINE_TAG = new RegExp(
  ` (?=@(?:apiModel|deprecated|example|default|param|returns|throws|${RULE_TAGS.join('|')})\\b)`,
);

/** A doc comment: its description, then its tags in order. */
export interface ParsedComment {
  text: string;
  tags: { name: string; text: string }[];
}

/** The last doc comment between a position and the code that follows it. Each compiler parses comments differently, so the reader does it itself. */
export function commentAt(source: string, position: number): ParsedComment | undefined {
  const trivia = /\s+|\/\/.*|\/\*[^]*?\*\//y;
  trivia.lastIndex = position;
  let last: string | undefined;
  for (let match = trivia.exec(source); match; match = trivia.exec(source)) {
    if (/^\/\*\*[^/]/.test(match[0])) last = match[0];
  }
  return last === undefined ? undefined : parseComment(last);
}

/** The text of each use of a tag. */
export function tagsOf(comment: ParsedComment | undefined, ...names: string[]): string[] {
  return comment?.tags.filter(({ name }) => names.includes(name)).map(({ text }) => text) ?? [];
}

/** The description, example, default and rules in a comment. */
export function docOf(comment: ParsedComment | undefined): DocComment | undefined {
  if (!comment) return undefined;
  const valueOf = (...names: string[]): string | undefined =>
    tagsOf(comment, ...names)[0]?.replace(/^```\w*\n([^]*?)\n```$|^`([^`]*)`$/, '$1$2') || undefined;
  const paragraphs = [comment.text, ...tagsOf(comment, 'description', 'remarks')].filter(Boolean);
  const doc = compact({
    text: paragraphs.join('\n\n') || undefined,
    deprecated: tagsOf(comment, 'deprecated').length > 0 || undefined,
    example: valueOf('example'),
    default: valueOf('default', 'defaultValue'),
    rules: rulesOf(comment),
  });
  return Object.keys(doc).length > 0 ? doc : undefined;
}

/** The tags that state a rule. With a name, those that tsoa's users write for that parameter: `@minimum id 1`. */
export function rulesOf(comment: ParsedComment | undefined, parameter?: string): DocComment['rules'] {
  const rules = (comment?.tags ?? []).flatMap(({ name, text }) => {
    if (!RULE_TAGS.some((tag) => tag === name)) return [];
    if (parameter === undefined) return [[name, text]];
    return text.split(/\s/)[0] === parameter ? [[name, text.slice(parameter.length).trim()]] : [];
  });
  return unlessEmpty(Object.fromEntries(rules) as DocComment['rules']);
}

/** The text of a tag, without a type in braces or a dash before them. */
export function tagText(text: string | undefined): string | undefined {
  return text?.replace(/^\{[^\n]*?\}(\s+|$)/, '').replace(/^[-:]\s*/, '') || undefined;
}

/** The description that `@param` gives each name. */
export function parameterTexts(comment: ParsedComment | undefined): Map<string, string | undefined> {
  const texts = new Map<string, string | undefined>();
  for (const tag of tagsOf(comment, 'param')) {
    const [, name = '', description] = /^\[?([^\s=\]]+)\S*\s*([^]*)/.exec(tagText(tag) ?? '') ?? [];
    texts.set(name, tagText(description));
  }
  return texts;
}

function parseComment(comment: string): ParsedComment {
  const lines = comment
    .slice(3, -2)
    .split(/\r\n?|\n/)
    .map((line, index) => (index === 0 ? line.trim() : line.replace(/^\s*\* ?|^\s+/, '').trimEnd()));
  const opening = { name: '', text: '' };
  const tags: ParsedComment['tags'] = [];
  let isInFence = false;
  for (const line of lines) {
    // A tag starts a line. In a comment of one line it may also follow the description.
    const starts = lines.length === 1 ? INLINE_TAG : /^$/;
    for (const piece of line === '' ? [line] : line.split(starts)) {
      const [, name, rest = ''] = (!isInFence && /^\s*@(\w+)(?:\s+(.*))?$/.exec(piece)) || [];
      if (name) tags.push({ name, text: rest });
      else (tags.at(-1) ?? opening).text += `\n${piece}`;
    }
    if (line.split('```').length % 2 === 0) isInFence = !isInFence;
  }
  return {
    text: plainText(opening.text),
    tags: tags.map(({ name, text }) => ({ name, text: plainText(text) })),
  };
}

/** A link to a declaration leads nowhere in a document, so only its label is kept. */
function plainText(text: string): string {
  return text
    .trim()
    .replace(/\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g, (_, target: string, label: string) => {
      if (label && /^https?:/.test(target)) return `[${label}](${target})`;
      return label || target;
    });
}
