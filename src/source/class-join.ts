import { ownModelKeys } from '../decorators/model-keys';
import { modelOptions } from '../decorators/models';
import type { Class } from '../support/class';
import { append } from '../support/lists';
import type { ClassEntry } from './format';
import { hasKeysOf, DeclarationsByName, narrowBy } from './declarations-by-name';

/** A place where the source names a class and reflection shows one. */
export type Sighting = [entry: ClassEntry, model: Class];

/** Tells which class at run time is which declaration. Where several could be, none is chosen. */
export class ClassJoin {
  private readonly namesakes: DeclarationsByName<ClassEntry>;
  private readonly entries = new Map<Class, ClassEntry>();
  private readonly classes = new Map<ClassEntry, Class[]>();

  /** `sightingsIn` gives the sightings in the properties of a class that is joined. */
  constructor(
    entries: Iterable<ClassEntry>,
    loaded: Iterable<Class>,
    sightings: Sighting[],
    sightingsIn: (entry: ClassEntry, model: Class) => Sighting[],
  ) {
    this.namesakes = new DeclarationsByName(entries);
    const follow = (start: Sighting[]): void => {
      const waiting = [...start];
      for (const [entry, model] of waiting) {
        if (this.entries.has(model) || !this.candidatesFor(model).includes(entry)) continue;
        this.join(model, entry);
        waiting.push(...sightingsIn(entry, model));
      }
    };
    follow(sightings);
    const models = [...loaded];
    const alone = (model: Class): Sighting[] => {
      const [entry, ...rivals] = this.candidatesFor(model);
      return entry && rivals.length === 0 && !this.classes.has(entry) ? [[entry, model]] : [];
    };
    follow(models.flatMap(alone));
    // What is left has namesakes, some of which are now taken.
    follow(models.flatMap((model) => this.byElimination(model)));
  }

  entryOf(model: Class): ClassEntry | undefined {
    const known = this.entries.get(model);
    if (known || ownModelKeys(model).length > 0) return known;
    // A class with no decorator is in no library's list, so it is first met here.
    const [entry, ...rivals] = this.candidatesFor(model);
    return entry?.name === model.name && rivals.length === 0 && !this.classes.has(entry) ? entry : undefined;
  }

  /** The classes that could be a declaration: one, if all is well. */
  classesOf(entry: ClassEntry): readonly Class[] {
    return this.classes.get(entry) ?? [];
  }

  /** Whether the file has a class of this name that no longer fits it, and that nothing else claims. */
  isStale(model: Class): boolean {
    const isFree = (entry: ClassEntry): boolean =>
      entry.name === model.name && !entry.isBuilt && !this.classes.has(entry);
    return (
      ownModelKeys(model).length > 0 &&
      this.candidatesFor(model).length === 0 &&
      this.namesakes.named(model.name).some(isFree)
    );
  }

  /** The declarations that a class could be, by its name and its decorated keys. */
  candidatesFor(model: Class): ClassEntry[] {
    const keys = ownModelKeys(model);
    const fitting = this.namesakes.named(model.name).filter((entry) => hasKeysOf(entry, keys));
    // A declaration file fits any decorators, so a source that shows these very ones is nearer.
    return keys.length > 0 ? narrowBy(fitting, ({ isBuilt }) => !isBuilt) : fitting;
  }

  private byElimination(model: Class): Sighting[] {
    const [entry, ...rivals] = narrowBy(
      this.candidatesFor(model).filter((each) => !this.classes.has(each)),
      ({ label }) => label === modelOptions(model).name,
      leavesRecords,
    );
    return entry && rivals.length === 0 ? [[entry, model]] : [];
  }

  private join(model: Class, entry: ClassEntry): void {
    this.entries.set(model, entry);
    append(this.classes, entry, model);
  }
}

/** Whether a class is sure to be in a library's list once its file is loaded. */
export function leavesRecords({ recorded, marked }: ClassEntry): boolean {
  return recorded.length > 0 || marked === true;
}
