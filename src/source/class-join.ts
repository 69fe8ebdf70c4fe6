import { ownModelKeys } from '../decorators/model-keys';
import { modelOptions } from '../decorators/models';
import type { Class } from '../support/class';
import { append } from '../support/lists';
import type { ClassEntry } from './format';
import { hasKeysOf, DeclarationsByName, narrowBy } from './declarations-by-name';

/** A declaration and a class that are found at one place: the source names the one, and reflection shows the other. */
export type Sighting = [entry: ClassEntry, model: Class];

/** Matches the classes at run time to their declarations in the types file. Where several could match, none is chosen. */
export class ClassJoin {
  private readonly byName: DeclarationsByName<ClassEntry>;
  private readonly entries = new Map<Class, ClassEntry>();
  private readonly classes = new Map<ClassEntry, Class[]>();

  /** `sightingsIn` gives the sightings in the properties of a class that is joined. */
  constructor(
    entries: Iterable<ClassEntry>,
    loaded: Iterable<Class>,
    sightings: Sighting[],
    sightingsIn: (entry: ClassEntry, model: Class) => Sighting[],
  ) {
    this.byName = new DeclarationsByName(entries);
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
      const [entry, ...others] = this.candidatesFor(model);
      return entry && others.length === 0 && !this.classes.has(entry) ? [[entry, model]] : [];
    };
    follow(models.flatMap(alone));
    // The classes that are left share their names with others, some of which have been matched by this point.
    follow(models.flatMap((model) => this.byElimination(model)));
  }

  entryOf(model: Class): ClassEntry | undefined {
    const known = this.entries.get(model);
    if (known || ownModelKeys(model).length > 0) return known;
    // A class with no decorator is in no library's metadata, so the constructor has not seen it.
    const [entry, ...others] = this.candidatesFor(model);
    return entry?.name === model.name && others.length === 0 && !this.classes.has(entry) ? entry : undefined;
  }

  /** The classes that could be a declaration: exactly one, unless the match is ambiguous. */
  classesOf(entry: ClassEntry): readonly Class[] {
    return this.classes.get(entry) ?? [];
  }

  /** Whether the file has a class of this name that does not fit it, and that matches no other class. */
  isStale(model: Class): boolean {
    const isFree = (entry: ClassEntry): boolean =>
      entry.name === model.name && !entry.isBuilt && !this.classes.has(entry);
    return (
      ownModelKeys(model).length > 0 &&
      this.candidatesFor(model).length === 0 &&
      this.byName.named(model.name).some(isFree)
    );
  }

  /** The declarations that a class could be, by its name and its decorated keys. */
  candidatesFor(model: Class): ClassEntry[] {
    const keys = ownModelKeys(model);
    const fitting = this.byName.named(model.name).filter((entry) => hasKeysOf(entry, keys));
    return narrowBy(
      fitting,
      // A declaration file fits any decorators, so source code that shows exactly these is the better match.
      ({ isBuilt }) => keys.length === 0 || !isBuilt,
      // `Report2` may be a bundler's name for `Report`, but not if the source has a `Report2` that fits.
      ({ name }) => name === model.name,
    );
  }

  private byElimination(model: Class): Sighting[] {
    const [entry, ...others] = narrowBy(
      this.candidatesFor(model).filter((each) => !this.classes.has(each)),
      ({ label }) => label === modelOptions(model).name,
      leavesRecords,
    );
    return entry && others.length === 0 ? [[entry, model]] : [];
  }

  private join(model: Class, entry: ClassEntry): void {
    this.entries.set(model, entry);
    append(this.classes, entry, model);
  }
}

/** Whether a class is sure to be in a library's metadata once its file is loaded. */
export function leavesRecords({ recorded, marked }: ClassEntry): boolean {
  return recorded.length > 0 || marked === true;
}
