import type ts from 'typescript';
import { LIMITS } from '../../support/limits';
import { getOrAdd } from '../../support/lists';
import { compareText, UniqueNames } from '../../support/names';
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
  enclosing: Set<Part>;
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

  /** A type as the file has it. `copies` gets the fields of classes that it holds in plain objects. */
  write(part: Part | UnionType<Part>, copies: CopiedFields[] = []): SourceType {
    const line = newLine(copies);
    return typeof part === 'object' && 'of' in part ? this.shape(part, line) : this.part(part, line);
  }

  classId(node: ts.ClassLikeDeclaration): string {
    return this.classEntry(node).id;
  }

  /** Writes the entries of all that has been referred to. */
  finish(): void {
    for (const write of this.waiting) write();
    const { program, language } = this.project;
    while (this.unreadClasses.size > 0) {
      const classes = [...this.unreadClasses];
      this.unreadClasses.clear();
      const marks = program.answer(classes.map(([node]) => readClassMarks(node, this.origins, language)));
      const parents = program.answer(classes.map(([node]) => this.project.parentOf(node)));
      classes.forEach(([, entry], index) => {
        const parent = parents[index];
        Object.assign(entry, marks[index], { parent: parent && this.classId(parent) });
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
    const { shape, naming } = this.graph.readingOf(part);
    if (typeof shape === 'string') return shape;
    const known = this.references.get(part);
    if (known) return known;
    // A type that holds itself needs an entry even if it has no name.
    const name =
      entryNameOf(part, this.graph) ?? (line.enclosing.has(part) ? (naming?.name ?? 'Recursive') : undefined);
    if (name !== undefined) return this.refer(part, name);
    if (line.room-- <= 0 || line.enclosing.size >= 3 * LIMITS.sourceDepth) return 'cut';
    line.enclosing.add(part);
    const written = this.shape(shape, line);
    line.enclosing.delete(part);
    return this.references.get(part) ?? written;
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
      this.waiting.push(() => (entry.type = this.shape(shape, newLine([]))));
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
      const type = this.part(member.type, line);
      // The compiler gives each literal of a union the others' keys, as undefined.
      if (type === 'undefined' || type === 'never') return [];
      if (shape.plain && member.from) line.copies.push({ class: member.from, keys: [member.key] });
      return [{ ...member, type, from: member.from && !shape.plain ? this.classId(member.from) : undefined }];
    });
    return {
      kind: 'object',
      class: shape.class && this.classId(shape.class),
      generic: shape.generic,
      opaque: shape.opaque,
      members,
      values: shape.values && this.part(shape.values, line),
      json: shape.json && this.part(shape.json, line),
    };
  }
}

function newLine(copies: CopiedFields[]): Line {
  return { enclosing: new Set(), room: LIMITS.sourceParts, copies };
}
