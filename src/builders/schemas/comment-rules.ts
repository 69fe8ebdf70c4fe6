import type { ContentOf } from '../../model/schema-content';
import { itemsOf, kindOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import type { SourceNotes } from '../../source/metadata';
import type { RuleTag } from '../../source/format';
import { is, type Rule } from '../../support/option-rules';
import { isPattern } from '../checks/property-rules';
import type { Reporting } from '../core/plugins';
import { inUnicodeMode } from './patterns';

/** What is needed to apply a doc comment to a schema. */
export interface NotesContext extends Pick<Reporting, 'warn'> {
  contentOf: ContentOf;
}

/** For each tag, the type that it applies to and the rule for its value. */
const TAGS: Record<RuleTag, { about?: string; value?: Rule }> = {
  isInt: { about: 'number' },
  integer: { about: 'number' },
  minimum: { about: 'number', value: is.number },
  maximum: { about: 'number', value: is.number },
  minLength: { about: 'string', value: is.count },
  maxLength: { about: 'string', value: is.count },
  pattern: {
    about: 'string',
    value: { wants: 'a regular expression', test: (text) => is.name.test(text) && isPattern(text) },
  },
  format: { value: is.name },
  minItems: { about: 'array', value: is.count },
  maxItems: { about: 'array', value: is.count },
};

const RANGES = [
  ['minimum', 'maximum'],
  ['minLength', 'maxLength'],
  ['minItems', 'maxItems'],
] as const;

/**
 * Adds the rules of doc tags such as `@minimum`, where no decorator has set them. On an array, most apply to the
 * elements.
 */
export function addCommentRules(
  schema: Schema,
  rules: NonNullable<SourceNotes['rules']>,
  { contentOf, warn }: NotesContext,
): void {
  for (const [tag, text = ''] of Object.entries(rules)) {
    const { about, value: rule } = TAGS[tag as RuleTag] ?? {};
    const refuse = (why: string): void =>
      warn(`The tag @${`${tag} ${text}`.trim()} is left out: ${why}.`, 'bad-comment-tag');
    const target = (about !== 'array' && itemsOf(schema)) || schema;
    const content = contentOf(target);
    const value = valueIn(text, tag, rule);
    if (about && kindOf(content.type) !== about)
      refuse(`it is about the type ${about}, which this value does not have`);
    else if (!rule) target.type = 'integer';
    else if (!rule.test(value)) refuse(`its value must be ${rule.wants}`);
    else if (isEmptyRange({ [tag]: value, ...content }))
      refuse('no value can satisfy both it and the other bound');
    else if (!(tag in content) || (tag === 'format' && content.format === 'date-time'))
      Object.assign(target, { [tag]: value });
  }
}

/** The value of a tag. Text after the value is ignored, as tsoa allows an error message there. */
function valueIn(text: string, tag: string, rule: Rule | undefined): unknown {
  const [line = ''] = text.split('\n');
  if (tag === 'pattern') {
    const pattern = /^(\^.*?\$)\s/.exec(line)?.[1] ?? line.trim();
    return inUnicodeMode(pattern) ?? pattern;
  }
  const [word = ''] = line.split(/\s/);
  return rule === is.name || word === '' ? word : Number(word);
}

function isEmptyRange(schema: Schema): boolean {
  return RANGES.some(([least, most]) => (schema[least] ?? -Infinity) > (schema[most] ?? Infinity));
}
