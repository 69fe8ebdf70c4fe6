import { partition } from '../../support/lists';
import { compareText, UniqueNames } from '../../support/names';
import type {
  AppEntry,
  ClassEntry,
  ControllerEntry,
  Entry,
  HandlerEntry,
  MiddlewareEntry,
  TypeEntry,
} from '../format';

/** The entries of all projects. Types and classes are keyed by their identity, so that each is listed once. */
export class Entries {
  readonly controllers: (ControllerEntry | HandlerEntry)[] = [];
  readonly types = new Map<string, TypeEntry>();
  readonly classes = new Map<string, ClassEntry>();
  readonly middleware = new Map<string, MiddlewareEntry>();
  readonly apps = new Map<string, AppEntry>();
  readonly ids = {
    place: new UniqueNames(),
    type: new UniqueNames([], '#'),
    class: new UniqueNames([], '#'),
    controller: new UniqueNames([], '#'),
  };
  private readonly typesById = new Map<string, TypeEntry>();
  private readonly files = new Map<TypeEntry, string | undefined>();

  /** Adds a type under its identity. `file` is where it is declared. */
  addType(identity: string, content: Omit<TypeEntry, 'entry' | 'id'>, file: string | undefined): TypeEntry {
    const entry: TypeEntry = { entry: 'type', id: this.ids.type.take(content.name), ...content };
    this.types.set(identity, entry);
    this.typesById.set(entry.id, entry);
    this.files.set(entry, file);
    return entry;
  }

  typeWithId(id: string): TypeEntry | undefined {
    return this.typesById.get(id);
  }

  /** All entries, in the order of the file. */
  all(): Entry[] {
    const sorted = <Named extends Entry>(entries: Iterable<Named>): Named[] =>
      [...entries].sort((a, b) => compareText(a.id, b.id));
    // Only types that share a name say where they are, so that moving any other type leaves the file as it is.
    const types = partition(this.types.values(), ({ name }) => name).flatMap((sameName) =>
      sameName.length > 1 ? sameName.map((entry) => ({ ...entry, file: this.files.get(entry) })) : sameName,
    );
    return [
      ...this.controllers,
      ...sorted(this.apps.values()),
      ...sorted(this.middleware.values()),
      ...sorted(this.classes.values()),
      ...sorted(types),
    ];
  }
}
