/** The two ways to write a document. */
export type TextFormat = 'json' | 'yaml';

/** A document as YAML that both 1.1 and 1.2 readers take to mean the same. */
export function toYaml(document: object): string {
  const { dump } = require('js-yaml') as typeof import('js-yaml');
  return dump(document, { noRefs: true, lineWidth: -1 });
}
