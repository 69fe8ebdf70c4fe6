// Types that are known by their members, as they go by many names and have subclasses.
import type { LeafType } from '../../format';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import { resultOf, signatureOf, typeOfField, type SourceField } from './properties';
import type { Shape } from './reading';

/** The first member of each is a method, so that data with these keys is not mistaken. The first that fits counts. */
const KINDS: [LeafType | 'map' | 'set', string[]][] = [
  ['exchange', ['setHeader', 'writeHead']],
  ['exchange', ['redirect', 'lastModified', 'flushHeaders']],
  ['buffer', ['readUInt8', 'byteOffset']],
  ['stream', ['pipe', 'on']],
  ['promise', ['then', 'catch']],
  ['date', ['getTime', 'getUTCDay', 'toISOString']],
  ['map', ['get', 'has', 'entries', 'size']],
  ['set', ['add', 'has', 'entries', 'size']],
];

/** The shape of a type that has the members of one of these. */
export function* shapeByMembers(fields: SourceField[], project: Project): Query<Shape | undefined> {
  const { program } = project;
  const byName = new Map(fields.map((field) => [field.name, field]));
  for (const [kind, names] of KINDS.filter(([, needed]) => needed.every((name) => byName.has(name)))) {
    const field = byName.get(names[0] ?? '') as SourceField;
    const method = yield* typeOfField(field, project);
    const signature = yield* signatureOf(method, project);
    if (!signature) continue;
    if (kind !== 'map' && kind !== 'set') return kind;
    // Only a subclass is sent as the language's own collections are.
    const inherited = names.map((name) => byName.get(name)?.declaration);
    if (!inherited.some((node) => node && project.locate(node).owner === 'ts')) continue;
    if (kind === 'map') return { kind, of: (yield* resultOf(method, project)) ?? 'unknown' };
    const [element] = yield* program.parametersOf(signature);
    return { kind, of: element ? yield* program.query('getTypeOfSymbol', element) : 'unknown' };
  }
  return undefined;
}
