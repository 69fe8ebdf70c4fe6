// This uses js-yaml 4. Later releases and the `yaml` package reject a closing bracket or a quoted line at its key's indent,
// which well-known files have and most readers accept.
import type { EventType, State, Type } from 'js-yaml';
import { isObject, mapValues } from '../../support/json';
import { LIMITS } from '../../support/limits';
import { valueAt } from '../../support/pointer';
import { parseErrorAt, pasteHint, tooDeepAt } from './source';

type Yaml = typeof import('js-yaml');

/** A file's data, and on demand the text that was typed for a number or boolean in it. */
export interface FileData {
  data: unknown;
  sourceTextAt(keys: readonly (string | number)[]): unknown;
}

/** A number or boolean with its source text. Used as a key, it is that text. */
class SourceScalar {
  readonly [Symbol.toStringTag] = 'SourceScalar';

  constructor(
    readonly text: string,
    readonly value: unknown,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** How much a node holds once its aliases are expanded. */
interface Extent {
  values: number;
  depth: number;
}

/** Reads YAML 1.2 with merge keys. Keys stay as they were typed. */
export function readYaml(text: string): FileData {
  const [first, ...others] = loadDocuments(text).filter(
    (document) => document !== null && document !== undefined,
  );
  if (others.length > 0) {
    const separator = text.search(/(?<=\S\s*[\r\n])---/);
    throw parseErrorAt(text, Math.max(separator, 0), 'The file holds several YAML documents. Keep one.');
  }
  return { data: toData(first), sourceTextAt: (keys) => String(valueAt(first, keys)) };
}

function loadDocuments(text: string): unknown[] {
  const yaml = require('js-yaml') as Yaml & {
    types: Record<'null' | 'bool' | 'int' | 'float' | 'merge', Type & { tag: string }>;
  };
  const { types } = yaml;
  const scalarTypes = [types.bool, types.int, types.float].map(
    (type) =>
      new yaml.Type(type.tag, {
        kind: 'scalar',
        resolve: type.resolve,
        construct: (typed) => new SourceScalar(typed, type.construct(typed)),
      }),
  );
  const options = {
    schema: yaml.FAILSAFE_SCHEMA.extend({ implicit: [types.null, ...scalarTypes, types.merge] }),
    listener: limitsGuard(text),
    // The library counts some nodes twice. This only guards its stack.
    maxDepth: 2 * LIMITS.nesting + 10,
    maxTotalMergeKeys: LIMITS.aliasValues,
  };
  try {
    return yaml.loadAll(text, null, options);
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const offset = error.mark?.position ?? 0;
    throw error.reason.includes('maxDepth')
      ? tooDeepAt(text, offset)
      : parseErrorAt(text, offset, `Cannot read this: ${error.reason}.${pasteHint(text)}`);
  }
}

/** Follows the parser, and stops it where aliases or nesting pass their limit, before any alias is expanded. */
function limitsGuard(text: string): (event: EventType, state: State) => void {
  const extents = new WeakMap<object, Extent>();
  const starts: number[] = [];
  let [aliased, lastAlias] = [0, -1];
  // Long text counts by its length, or a few aliases of it could fill the memory.
  const extentOf = (value: unknown): Extent | undefined =>
    isCollection(value) ? extents.get(value) : { values: 1 + (String(value).length >>> 7), depth: 0 };

  return (event, { position, kind, result }) => {
    if (event === 'open') return void starts.push(position);
    const start = firstTokenAt(text, starts.pop() ?? 0);
    if (
      result instanceof SourceScalar &&
      typeof result.value === 'number' &&
      !Number.isFinite(result.value)
    ) {
      throw parseErrorAt(
        text,
        start,
        `${result.text} has no exact JSON form. Put it in quotes, or leave it out.`,
      );
    }
    if (text[start] === '*' && kind === null && start !== lastAlias) {
      lastAlias = start;
      const extent = extentOf(result);
      if (!extent)
        throw parseErrorAt(
          text,
          start,
          'This alias is inside its own anchor. Use a $ref for a cycle.',
          'limit',
        );
      aliased += extent.values;
      if (aliased <= LIMITS.aliasValues) return;
      throw parseErrorAt(
        text,
        start,
        `Aliases expand past the alias expansion limit of ${LIMITS.aliasValues} values. Use $ref.`,
        'limit',
      );
    }
    if (!isCollection(result) || extents.has(result)) return;
    const extent = { values: 1, depth: 1 };
    for (const { values, depth } of Object.values(result).flatMap((child) => extentOf(child) ?? [])) {
      extent.values += values;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    if (extent.depth > LIMITS.nesting) throw tooDeepAt(text, start);
    extents.set(result, extent);
  };
}

function firstTokenAt(text: string, position: number): number {
  const blank = /(?:\s|#.*)*/y;
  blank.lastIndex = position;
  blank.test(text);
  return blank.lastIndex;
}

function isCollection(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof SourceScalar);
}

/** Gives each use of an anchor its own objects. */
function toData(node: unknown): unknown {
  if (node instanceof SourceScalar) return node.value;
  if (Array.isArray(node)) return node.map(toData);
  return isObject(node) ? mapValues(node, toData) : node;
}
