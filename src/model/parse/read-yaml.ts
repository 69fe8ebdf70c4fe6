import type { Event, ScalarEvent } from 'js-yaml';
import { LIMITS } from '../../support/limits';
import { faultAt } from './source';

type Yaml = typeof import('js-yaml');

/** A file's data, and on demand the same with every scalar as the text that was typed. */
export interface YamlData {
  data: unknown;
  asTyped(): unknown;
}

interface OpenNode {
  anchor: string;
  isMapping: boolean;
  children: number;
  valuesBefore: number;
}

/** Reads YAML 1.2, and so JSON, with merge keys. Keys stay as they were typed. */
export function readYaml(text: string): YamlData {
  const yaml = require('js-yaml') as Yaml;
  const schema = yaml.CORE_SCHEMA.withTags(yaml.mergeTag);
  const events = withPosition(yaml, text, () => yaml.parseEvents(text, { maxDepth: LIMITS.nesting }));
  const construct = (): unknown => {
    const options = { source: text, schema, maxTotalMergeKeys: LIMITS.aliasValues };
    const documents = withPosition(yaml, text, () => yaml.constructFromEvents(events, options));
    const [first, ...others] = documents.filter((document) => document !== null);
    if (others.length === 0) return first;
    const separator = text.search(/(?<=\S\s*[\r\n])---/);
    throw faultAt(text, Math.max(separator, 0), 'The file holds several YAML documents. Keep one.');
  };
  const keepAsText = (event: ScalarEvent): void => {
    if (event.style !== yaml.SCALAR_STYLE.PLAIN || !event.fast) return;
    if (text.slice(event.valueStart, event.valueEnd) !== '<<') event.style = yaml.SCALAR_STYLE.SINGLE_QUOTED;
  };

  scanEvents(yaml, text, events, keepAsText);
  return {
    data: construct(),
    asTyped() {
      for (const event of events) if (event.type === yaml.EVENT_ID.SCALAR) keepAsText(event);
      return construct();
    },
  };
}

/** Hands over each mapping key, and counts what aliases would expand to before anything is built. */
function scanEvents(yaml: Yaml, text: string, events: Event[], onKey: (key: ScalarEvent) => void): void {
  const { DOCUMENT, POP, ALIAS, SCALAR, MAPPING } = yaml.EVENT_ID;
  const sizes = new Map<string, number>();
  const open: OpenNode[] = [];
  let [values, aliased] = [0, 0];
  for (const event of events) {
    if (event.type === POP) {
      const node = open.pop();
      if (node?.anchor) sizes.set(node.anchor, values - node.valuesBefore);
      continue;
    }
    const parent = open.at(-1);
    const isKey = parent?.isMapping === true && parent.children++ % 2 === 0;
    const anchor = event.type === DOCUMENT ? '' : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === ALIAS) {
      const size = sizes.get(anchor) ?? 1;
      values += size;
      aliased += size;
      if (aliased <= LIMITS.aliasValues) continue;
      const message =
        size === Infinity
          ? `The alias *${anchor} stands inside its own anchor. Use a $ref for a cycle.`
          : `Aliases expand past the alias expansion limit of ${LIMITS.aliasValues} values. Use $ref.`;
      throw faultAt(text, event.anchorStart - 1, message, 'limit');
    } else if (event.type === SCALAR) {
      if (isKey) onKey(event);
      else if (event.style === yaml.SCALAR_STYLE.PLAIN) checkFinite(text, event);
      // Long text counts by its length, or a few aliases of it could fill the memory.
      const size = 1 + ((event.valueEnd - event.valueStart) >>> 7);
      if (anchor) sizes.set(anchor, size);
      values += size;
    } else {
      if (anchor) sizes.set(anchor, Infinity);
      open.push({ anchor, isMapping: event.type === MAPPING, children: 0, valuesBefore: values++ });
    }
  }
}

function checkFinite(text: string, { valueStart, valueEnd }: ScalarEvent): void {
  const written = text.slice(valueStart, valueEnd);
  if (/^([+-]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/.test(written)) {
    throw faultAt(text, valueStart, `${written} has no exact JSON form. Put it in quotes, or leave it out.`);
  }
}

function withPosition<T>(yaml: Yaml, text: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const offset = error.mark?.position ?? 0;
    if (!error.reason.includes('maxDepth'))
      throw faultAt(text, offset, `Cannot read this: ${error.reason}.${pasteHint(text)}`);
    const message = `The file is deeper than the nesting limit of ${LIMITS.nesting} levels. Use $ref.`;
    throw faultAt(text, offset, message, 'limit');
  }
}

/** What copying from a web page or a chat leaves behind, and the parser's own message does not show. */
function pasteHint(text: string): string {
  if (/^\s*```/.test(text)) return ' Remove the Markdown fence around the document.';
  return /(^|:) *\u00A0/m.test(text) ? ' Replace the no-break spaces with plain ones.' : '';
}
