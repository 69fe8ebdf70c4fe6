/** The two ways to write a document. */
export type TextFormat = 'json' | 'yaml';

/** A document as YAML that both 1.1 and 1.2 readers take to mean the same. */
export function toYaml(document: object): string {
  const { dump, DEFAULT_SCHEMA, Type } = require('js-yaml') as typeof import('js-yaml');
  // js-yaml quotes a string that some type would resolve. This type adds `1_000`, which is a number in YAML 1.1.
  const grouped = new Type('!grouped', {
    kind: 'scalar',
    resolve: (text) => /^[-+]?[.\d][\da-fA-FxX.+-]*_[\w.+-]*$/.test(text),
  });
  return dump(document, {
    noRefs: true,
    lineWidth: -1,
    schema: DEFAULT_SCHEMA.extend({ implicit: [grouped] }),
  });
}
