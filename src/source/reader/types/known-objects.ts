// Recognizes types such as streams and dates by their members, as they have many names and subclasses.
import type { LeafType } from '../../format';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import { resultOf, signatureOf, typeOfField, type SourceField } from './properties';
import type { Shape } from './reading';

/** The members that identify each kind. The first must be a method, so that plain data with these keys does not match. */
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

/** The shape of the first kind whose members a type has; undefined if there is none. */
export function* shapeByMembers(fields: SourceField[], project: Project): Query<Shape | undefined> {
  const { program } = project;
  const byName = new Map(fields.map((field) => [field.name, field]));
  for (const [kind, names] of KINDS.filter(([, needed]) => needed.every((name) => byName.has(name)))) {
    const field = byName.get(names[0] ?? '') as SourceField;
    const method = yield* typeOfField(field, project);
    const signature = yield* signatureOf(method, project);
    if (!signature) continue;
    if (kind !== 'map' && kind !== 'set') return kind;
    // Only a real subclass of Map or Set is serialized as one.
    const inherited = names.map((name) => byName.get(name)?.declaration);
    if (!inherited.some((node) => node && project.locate(node).owner === 'ts')) continue;
    if (kind === 'map') return { kind, of: (yield* resultOf(method, project)) ?? 'unknown' };
    const [element] = yield* program.parametersOf(signature);
    return { kind, of: element ? yield* program.query('getTypeOfSymbol', element) : 'unknown' };
  }
  return undefined;
}
