import type ts from 'typescript';
import { LIMITS } from '../../support/limits';
import { getOrAdd } from '../../support/lists';
import { capitalize, compareText, UniqueNames } from '../../support/names';
import type {
  ClassEntry,
  ControllerEntry,
  Entry,
  HandlerEntry,
  Member,
  MiddlewareEntry,
  ObjectType,
  SourceType,
  TypeEntry,
  UnionType,
} from '../format';
import { unionOf } from '../unions';
import type { DecoratorOrigins } from './decorator-origins';
import type { Project } from './project';
import { readClassMarks } from './read-class';
import { absencesIn, isAnyJson } from './types/any-json';
import type { ObjectShape, Part, Shape } from './types/reading';
import type { CopiedFields } from './types/returned-literals';
import { declaredName } from './syntax';
import type { TypeGraph } from './types/type-graph';
import { entryNameOf, identityOf, inFixedOrder } from './types/type-labels';

/** The entries of all projects. Types and classes are listed under an identity, so that each stands once. */
export class Entries {
  readonly controllers: (ControllerEntry | HandlerEntry)[] = [];
  readonly types = new Map<string, TypeEntry>();
  readonly classes = new Map<string, ClassEntry>();
  /** By their content. */
  readonly middleware = new Map<string, MiddlewareEntry>();
  readonly ids = {
    place: new UniqueNames(),
    middleware: new UniqueNames([], '#'),
    type: new UniqueNames([], '#'),
    class: new UniqueNames([], '#'),
    controller: new UniqueNames([], '#'),
  };

  all(): Entry[] {
    const sorted = <Named extends Entry>(entries: Iterable<Named>): Named[] =>
      [...entries].sort((a, b) => compareText(a.id, b.id));
    return [
      ...this.controllers,
      ...sorted(this.middleware.values()),
      ...sorted(this.classes.values()),
      ...sorted(this.types.values()),
    ];
  }
}

/** The writing of one entry's type. */
interface Line {
  /** The types that are being written, each with the name of its place. */
  enclosing: Map<Part, string>;
  place: string;
  /** How many more parts it may have. A type that uses another twice at each level doubles with each. */
  room: number;
  copies: CopiedFields[];
}

/** Turns one project's readings into entries. */
export class EntryWriter {
  /** Work is listed and not done at once, as a chain of types can be longer than the call stack. */
  private readonly waiting: (() => void)[] = [];
  private readonly unreadClasses = new Map<ts.ClassLikeDeclaration, ClassEntry>();
  private readonly references = new Map<Part, SourceType>();

  constructor(
    private readonly entries: Entries,
    private readonly graph: TypeGraph,
    private readonly project: Project,
    private readonly origins: DecoratorOrigins,
  ) {}

  /** A type as the file has it. `place` names one that holds itself and has no name. `copies` gets the fields of classes that it holds in plain objects. */
  write(part: Part | UnionType<Part>, place: string, copies: CopiedFields[] = []): SourceType {
    const line = newLine(place, copies);
    return typeof part === 'object' && 'of' in part ? this.shape(part, line) : this.part(part, line);
  }

  classId(node: ts.ClassLikeDeclaration): string {
    return this.classEntry(node).id;
  }

  /** Writes the entries of all that has been referred to. */
  finish(): void {
    for (const write of this.waiting) write();
    const { program, ts } = this.project;
    while (this.unreadClasses.size > 0) {
      const classes = [...this.unreadClasses];
      this.unreadClasses.clear();
      const parents = program.run(classes.map(([node]) => this.project.parentOf(node)));
      classes.forEach(([node, entry], index) => {
        const parent = parents[index];
        Object.assign(entry, readClassMarks(node, this.origins, ts), {
          parent: parent && this.classId(parent),
        });
      });
    }
  }

  private classEntry(node: ts.ClassLikeDeclaration): ClassEntry {
    const { file, position } = this.project.locate(node);
    return getOrAdd(this.entries.classes, `${file} ${position}`, () => {
      const name = declaredName(node) ?? '';
      const entry: ClassEntry = {
        entry: 'class',
        id: this.entries.ids.class.take(name || 'class'),
        name,
        decorated: [],
        recorded: [],
      };
      this.unreadClasses.set(node, entry);
      return entry;
    });
  }

  private part(part: Part, line: Line): SourceType {
    const { shape } = this.graph.readingOf(part);
    if (typeof shape === 'string') return shape;
    const known = this.references.get(part);
    if (known) return known;
    if (isAnyJson(part, this.graph)) return unionOf(['unknown', ...absencesIn(part, this.graph)]);
    const name = entryNameOf(part, this.graph) ?? this.nameInCycle(part, line);
    if (name !== undefined) return this.refer(part, name);
    if (line.room-- <= 0 || line.enclosing.size >= 3 * LIMITS.sourceDepth) return 'cut';
    const isOuter = !line.enclosing.has(part);
    if (isOuter) line.enclosing.set(part, line.place);
    const written = this.shape(shape, line);
    if (isOuter) line.enclosing.delete(part);
    return this.references.get(part) ?? written;
  }

  /** A type that holds itself needs an entry even if it has no name. Of a list and its elements, these get it. */
  private nameInCycle(part: Part, { enclosing }: Line): string | undefined {
    const place = enclosing.get(part);
    if (place === undefined) return undefined;
    const isObject = (each: Part): boolean =>
      (this.graph.readingOf(each).shape as Partial<ObjectShape>).kind === 'object';
    const { naming } = this.graph.readingOf(part);
    if (naming?.location.owner === 'app') return naming.name;
    const parts = [...enclosing.keys()];
    return isObject(part) || !parts.slice(parts.indexOf(part)).some(isObject)
      ? this.entries.ids.place.take(place)
      : undefined;
  }

  private refer(part: Part, name: string): SourceType {
    const { shape, naming } = this.graph.readingOf(part);
    const { id } = getOrAdd(this.entries.types, identityOf(part, this.graph), () => {
      const entry: TypeEntry = {
        entry: 'type',
        id: this.entries.ids.type.take(name),
        name,
        type: 'cut',
        doc: naming?.doc,
      };
      this.waiting.push(() => (entry.type = this.shape(shape, newLine(name, []))));
      if (typeof shape === 'object' && shape.kind === 'object' && shape.class && !shape.generic)
        this.classEntry(shape.class).type = entry.id;
      return entry;
    });
    return getOrAdd(this.references, part, () => ({ kind: 'ref', id }));
  }

  private shape(shape: Shape, line: Line): SourceType {
    if (typeof shape === 'string') return shape;
    switch (shape.kind) {
      case 'literal':
      case 'pattern':
      case 'enum':
        return shape;
      case 'tuple':
        return { ...shape, of: shape.of.map((part) => this.part(part, line)) };
      case 'union':
        return unionOf(inFixedOrder(shape.of, this.graph).map((part) => this.part(part, line)));
      case 'object':
        return this.object(shape, line);
      default:
        return { kind: shape.kind, of: this.part(shape.of, line) };
    }
  }

  private object(shape: ObjectShape, line: Line): ObjectType {
    const members = shape.members.flatMap((member): Member[] => {
      const { place } = line;
      line.place += capitalize(member.key);
      const type = this.part(member.type, line);
      const transformed = member.transformed && this.part(member.transformed, line);
      line.place = place;
      // The compiler gives each literal of a union the others' keys, as undefined.
      if (type === 'undefined' || type === 'never') return [];
      if (shape.plain && member.from) line.copies.push({ class: member.from, keys: [member.key] });
      const owner = member.from && this.classId(member.from);
      return [
        {
          ...member,
          type,
          transformed,
          from: shape.plain ? undefined : owner,
          copiedFrom: shape.plain ? owner : undefined,
        },
      ];
    });
    return {
      kind: 'object',
      class: shape.class && this.classId(shape.class),
      generic: shape.generic,
      opaque: shape.opaque,
      record: shape.record,
      members,
      values: shape.values && this.part(shape.values, line),
      json: shape.json && this.part(shape.json, line),
    };
  }
}

function newLine(place: string, copies: CopiedFields[]): Line {
  return { enclosing: new Map(), place, room: LIMITS.sourceParts, copies };
}
