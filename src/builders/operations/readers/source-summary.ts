import type { OperationBuilderPlugin } from '../../core/plugins';

const LONGEST_SUMMARY = 120;

/** Describes an operation from its handler's doc comment. The decorators are read later, and win. */
export const sourceSummaryReader: OperationBuilderPlugin = {
  name: 'source-summary',
  apply({ operation, source }) {
    if (!source) return;
    const { description = '', deprecated } = source.notes;
    const [opening = '', ...rest] = description.split(/\n{2,}/);
    const paragraph = opening.replace(/\s+/g, ' ');
    const isShort = paragraph.length <= LONGEST_SUMMARY;
    const summary = isShort ? paragraph : /^.*?[.!?](?= |$)/.exec(paragraph)?.[0];
    const more = isShort ? rest.join('\n\n') : description;
    if (summary) operation.summary ??= summary;
    if (more) operation.description ??= more;
    if (deprecated ?? source.controllerNotes.deprecated) operation.deprecated ??= true;
  },
};
