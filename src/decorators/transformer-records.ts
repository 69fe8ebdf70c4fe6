import { types } from 'node:util';
import { parentOf, type Class } from '../support/class';
import { unknownLibrary } from '../support/libraries';

/** One class-transformer decorator, as that library stores it. */
export interface TransformerRecord {
  typeFunction?: (help: object) => unknown;
  options?: {
    name?: string;
    groups?: string[];
    since?: number;
    until?: number;
    toClassOnly?: boolean;
    toPlainOnly?: boolean;
    keepDiscriminatorProperty?: boolean;
    discriminator?: { property: string; subTypes: { name: string; value: Class }[] };
  };
}

const KINDS = ['_typeMetadatas', '_exposeMetadatas', '_excludeMetadatas', '_transformMetadatas'] as const;

/** Records by class and then by property. A decorator on the class itself has the key `undefined`. */
type Index<Entry> = Map<Class, Map<string | undefined, Entry>>;

/** class-transformer's indexes. */
export interface TransformerStorage {
  _typeMetadatas: Index<TransformerRecord>;
  _exposeMetadatas: Index<TransformerRecord>;
  _excludeMetadatas: Index<TransformerRecord>;
  _transformMetadatas: Index<TransformerRecord[]>;
}

let loaded: TransformerStorage | undefined;

/** class-transformer's records. It exports no way to read them, so its storage module is loaded. */
export function transformerStorage(): TransformerStorage {
  return (loaded ??= findStorage());
}

/** class-transformer has three builds, each with its own storage. Node loads the first, but a bundler may pick any. */
const BUILDS: (() => { defaultMetadataStorage: TransformerStorage })[] = [
  () => require('class-transformer/cjs/storage'),
  () => require('class-transformer/esm5/storage'),
  () => require('class-transformer/esm2015/storage'),
];

function findStorage(): TransformerStorage {
  class Probe {}
  (require('class-transformer') as typeof import('class-transformer')).Expose()(Probe);
  for (const load of BUILDS) {
    const storage = storageOf(load);
    if (storage?._exposeMetadatas.delete(Probe)) return storage;
  }
  // A test may have mocked the decorators, which then record nothing.
  const storage = BUILDS[0] && storageOf(BUILDS[0]);
  if (!storage) throw unknownLibrary('class-transformer', 'index of decorators');
  return storage;
}

function storageOf(load: (typeof BUILDS)[number]): TransformerStorage | undefined {
  try {
    const storage = load().defaultMetadataStorage;
    return KINDS.every((kind) => types.isMap(storage[kind])) ? storage : undefined;
  } catch {
    return undefined;
  }
}

const NO_RECORDS = new Map<string, never>();

/** The decorators of one kind on a class's properties, the nearest class winning. */
export function transformerRecords<Entry>(index: Index<Entry>, model: Class): ReadonlyMap<string, Entry> {
  const parent = parentOf(model);
  const inherited = parent ? transformerRecords(index, parent) : NO_RECORDS;
  const own = index.get(model);
  if (!own) return inherited;
  return new Map([...inherited, ...own].filter((entry): entry is [string, Entry] => entry[0] !== undefined));
}

/** The decorator of one kind on one property, from the nearest class that has it. */
export function transformerRecord<Entry>(index: Index<Entry>, model: Class, key: string): Entry | undefined {
  const own = index.get(model)?.get(key);
  const parent = own || index.size === 0 ? undefined : parentOf(model);
  return parent ? transformerRecord(index, parent, key) : own;
}

/** The properties of a class itself that class-transformer decorates, one list per kind of decorator. */
export function ownTransformedKeys(model: Class): string[][] {
  const storage = transformerStorage();
  const used = KINDS.filter((kind) => storage[kind].has(model));
  return used.map((kind) => [...(storage[kind].get(model)?.keys() ?? [])].filter((key) => key !== undefined));
}

/** Makes a derived class transform the kept properties as its source does. */
export function copyTransformers(source: Class, target: Class, keeps: (key: string) => boolean): void {
  for (const kind of KINDS) {
    const index = transformerStorage()[kind] as Index<unknown>;
    const copied = new Map<string | undefined, unknown>(
      [...transformerRecords(index, source)].filter(([key]) => keeps(key)),
    );
    const onClass = index.get(source)?.get(undefined);
    if (onClass) copied.set(undefined, onClass);
    if (copied.size > 0) index.set(target, copied);
  }
}

/** Every class that has a class-transformer decorator. */
export function transformedClasses(): Class[] {
  return KINDS.flatMap((kind) => [...transformerStorage()[kind].keys()]);
}
