import type ts from 'typescript';
import { LIMITS } from '../../support/limits';
import { getOrAdd } from '../../support/lists';
import { capitalize } from '../../support/names';
import type { ClassEntry, Member, ObjectType, SourceType, TypeEntry, UnionType } from '../format';
import { unionOf, without, type ResolvedType } from '../unions';
import { docOf } from './comments';
import type { DecoratorOrigins } from './decorator-origins';
import type { Entries } from './entries';
import { declarationOf, IS_PLAIN, type Marked } from './marks';
import type { Nullability } from './nullability/nullability';
import type { Project } from './project';
import type { PublishedType } from './published-types';
import { readClassMarks } from './read-class';
import { addNullish } from './results/refiner';
import { declaredName } from './syntax';
import { isAnyJson, nullishIn } from './types/any-json';
import type { MemberShape, ObjectShape, Part, Shape } from './types/reading';
import type { TypeGraph } from './types/type-graph';
import { entryNameOf, identityOf, inFixedOrder, isWrapper } from './types/type-labels';
import { codeOf, WrittenOrder } from './types/written-order';

/** The state of writing one type, down to the references that it holds. */
interface Writing {
  /** The types that are being written, each with the name of its place. */
  enclosing: Map<Part, string>;
  place: string;
  /** Where the type was written, innermost first, which gives the order of its unions. */
  code: ts.Node[];
  /** How many more parts it may have. A type that uses another twice at each level doubles with each level. */
  room: number;
}

/** Turns the types of one project into the file's form, and adds an entry for each named type and class. */
export class EntryWriter {
  /** Entries are filled in from a queue, as a chain of types can be longer than the call stack allows. */
  private readonly queue: (() => void)[] = [];
  private readonly unreadClasses = new Map<ts.ClassLikeDeclaration, ClassEntry>();
  private readonly references = new Map<Part, SourceType>();
  private readonly order: WrittenOrder;

  constructor(
    private readonly entries: Entries,
    private readonly graph: TypeGraph,
    private readonly project: Project,
    private readonly origins: DecoratorOrigins,
    private readonly nullability: Nullability,
  ) {
    this.order = new WrittenOrder(project, graph);
  }

  /** A type as the file has it. `place` names a recursive type that has no name. `code` is where it was written. */
  write(part: Part | UnionType<Part>, place: string, code?: ts.Node): SourceType {
    const writing = startWriting(place, code ? [code] : []);
    return typeof part === 'object' && 'of' in part ? this.shape(part, writing) : this.part(part, writing);
  }

  /** Gives a type with `@apiModel` an entry under its name, even if it is an array or another name for a type. */
  publish({ name, node, type }: PublishedType): void {
    const written = this.write(type ?? 'unresolved', name, codeOf(node));
    const own = this.entryOf(written);
    if (own?.name === name) {
      own.isPublished = true;
      return;
    }
    const { file, position } = this.project.locate(node);
    const content = { name, type: written, doc: docOf(this.project.commentOn(node)), isPublished: true };
    this.entries.addType(`@apiModel ${file} ${position}`, content, file);
  }

  classId(node: ts.ClassLikeDeclaration): string {
    return this.classEntry(node).id;
  }

  /** Fills in the entries of all that has been referred to. */
  finish(): void {
    for (const fill of this.queue) fill();
    this.queue.length = 0;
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

  /** A written type, or what it refers to. Call `finish` first. */
  resolve(type: SourceType): ResolvedType {
    if (typeof type !== 'object' || type.kind !== 'ref') return type;
    return this.resolve(this.entryOf(type)?.type ?? 'unresolved');
  }

  /** The entry that a written type refers to, if it is a reference. */
  entryOf(type: SourceType): TypeEntry | undefined {
    return typeof type === 'object' && type.kind === 'ref' ? this.entries.typeWithId(type.id) : undefined;
  }

  private classEntry(node: ts.ClassLikeDeclaration): ClassEntry {
    const { file, position } = this.project.locate(node);
    return getOrAdd(this.entries.classes, `${file} ${position}`, () => {
      const name = declaredName(node) ?? '';
      const id = this.entries.ids.class.take(name || 'class');
      const entry: ClassEntry = { entry: 'class', id, name, decorated: [], recorded: [] };
      this.unreadClasses.set(node, entry);
      return entry;
    });
  }

  private part(part: Part, writing: Writing): SourceType {
    const { shape } = this.graph.readingOf(part);
    if (typeof shape === 'string') return shape;
    const known = this.references.get(part);
    if (known) return known;
    if (isAnyJson(part, this.graph)) return unionOf(['unknown', ...nullishIn(part, this.graph)]);
    const name = entryNameOf(part, this.graph) ?? this.nameInCycle(part, writing);
    if (name !== undefined) return this.refer(part, name, writing);
    if (writing.room-- <= 0 || writing.enclosing.size >= 3 * LIMITS.sourceDepth) return 'cut';
    const isOuter = !writing.enclosing.has(part);
    if (isOuter) writing.enclosing.set(part, writing.place);
    const written = this.shape(shape, writing);
    if (isOuter) writing.enclosing.delete(part);
    return this.references.get(part) ?? written;
  }

  /** A recursive type needs an entry even if it has no name. In a cycle of arrays and objects, an object gets it. */
  private nameInCycle(part: Part, { enclosing }: Writing): string | undefined {
    const place = enclosing.get(part);
    if (place === undefined) return undefined;
    const isObject = (each: Part): boolean =>
      (this.graph.readingOf(each).shape as Partial<ObjectShape>).kind === 'object';
    const { naming } = this.graph.readingOf(part);
    if (naming?.location.owner === 'app') return naming.name;
    const parts = [...enclosing.keys()];
    const cycle = parts.slice(parts.indexOf(part));
    return isObject(part) || !cycle.some(isObject) ? this.entries.ids.place.take(place) : undefined;
  }

  private refer(part: Part, name: string, { code }: Writing): SourceType {
    const { shape, naming } = this.graph.readingOf(part);
    const identity = identityOf(part, this.graph);
    const { id } = getOrAdd(this.entries.types, identity, () => {
      const entry = this.entries.addType(
        identity,
        { name, type: 'cut', doc: naming?.doc, isWrapper: isWrapper(part, this.graph) || undefined },
        naming?.location.file,
      );
      // The type arguments of a generic are written where it is used.
      const ownCode = naming
        ? [codeOf(naming.declaration), ...(naming.typeArguments.length > 0 ? code : [])]
        : code;
      this.queue.push(() => (entry.type = this.shape(shape, startWriting(name, ownCode))));
      if (typeof shape === 'object' && shape.kind === 'object' && shape.class && !shape.generic)
        this.classEntry(shape.class).type = entry.id;
      return entry;
    });
    return getOrAdd(this.references, part, () => ({ kind: 'ref', id }));
  }

  private shape(shape: Shape, writing: Writing): SourceType {
    if (typeof shape === 'string') return shape;
    switch (shape.kind) {
      case 'literal':
      case 'pattern':
      case 'enum':
        return shape;
      case 'tuple':
        return { ...shape, of: shape.of.map((part) => this.part(part, writing)) };
      case 'union':
        return this.union(shape.of, writing);
      case 'object':
        return this.object(shape, writing);
      default:
        return { kind: shape.kind, of: this.part(shape.of, writing) };
    }
  }

  private union(parts: Part[], writing: Writing): SourceType {
    const sorted = inFixedOrder(parts, this.graph);
    const types = new Map(sorted.map((part) => [part, this.part(part, writing)]));
    const asWritten = this.order.ofMembers(sorted, writing.code).flatMap((part) => types.get(part) ?? []);
    return unionOf([...types.values()], asWritten);
  }

  private object(shape: ObjectShape, writing: Writing): Marked<ObjectType> {
    let { members } = shape;
    if (!members.some(declarationOf)) {
      const keys = this.order.ofKeys(
        members.map(({ key }) => key),
        writing.code,
      );
      members = members.toSorted((a, b) => keys.indexOf(a.key) - keys.indexOf(b.key));
    }
    return {
      kind: 'object',
      class: shape.class && this.classId(shape.class),
      generic: shape.generic,
      opaque: shape.opaque,
      record: shape.record,
      transformedIn: shape.transformedIn,
      members: members.flatMap((member) => this.member(member, shape, writing) ?? []),
      values: shape.values && this.part(shape.values, writing),
      json: shape.json && this.part(shape.json, writing),
      subclasses: shape.subclasses?.map((part) => this.part(part, writing)),
      [IS_PLAIN]: shape.plain,
    };
  }

  private member(member: MemberShape, owner: ObjectShape, writing: Writing): Member | undefined {
    const { key, optional } = member;
    const declaration = declarationOf(member);
    const { place, code } = writing;
    writing.place += capitalize(key);
    writing.code = declaration ? [codeOf(declaration), ...code] : code;
    let type = this.part(member.type, writing);
    const transformed = member.transformed && this.part(member.transformed, writing);
    Object.assign(writing, { place, code });
    // The compiler gives each literal of a union the others' keys, as undefined.
    if (type === 'undefined' || type === 'never') return undefined;
    // The undefined of `label?: string` is already said by `optional`.
    if (optional) type = without(type, 'undefined');
    if (type === 'null' && declaration && this.nullability.isPlaceholder(key, declaration)) type = 'any';

    const from = member.from && this.classId(member.from);
    const written: Member = {
      ...member,
      type,
      transformed,
      alsoSentAs: undefined,
      from: owner.plain ? undefined : from,
      copiedFrom: owner.plain ? from : undefined,
    };
    if (owner.type) addNullish(written, this.nullability.ofProperty(owner.type, key, declaration));
    return written;
  }
}

function startWriting(place: string, code: ts.Node[]): Writing {
  return { enclosing: new Map(), place, code, room: LIMITS.sourceParts };
}
