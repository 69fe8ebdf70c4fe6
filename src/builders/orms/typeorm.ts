import { derivationOf } from '../../decorators/derived-classes';
import {
  admitsNull,
  mayBeAbsent,
  mayBeOmitted,
  type TypeormField,
  type TypeormOptions,
} from '../../decorators/typeorm-fields';
import type { Usage } from '../../scanner/usage';
import { isClass, isClassOf, lineage, type Class } from '../../support/class';
import { getOrAdd } from '../../support/lists';
import type { Column, Orm } from './orm';

interface PropertyArgs {
  target: unknown;
  propertyName: string;
}

/** As much of TypeORM's `MetadataArgsStorage` as is read. */
interface TypeormStorage {
  columns?: (PropertyArgs & { mode: string; options: TypeormOptions })[];
  relations?: (PropertyArgs & { relationType: string; isLazy: boolean; options: TypeormOptions })[];
  relationIds?: (PropertyArgs & { relation: string | ((properties: object) => unknown) })[];
  embeddeds?: (PropertyArgs & { type: () => unknown })[];
  generations?: PropertyArgs[];
  joinColumns?: PropertyArgs[];
  inheritances?: { target: unknown; column?: { name?: string } }[];
  tables?: { target: unknown; type: string }[];
}

const TIME_TYPE = /^time(tz| with(out)? time zone)?$/;

/** Gives each property its own name, which is what TypeORM passes to a selector such as `(post) => post.author`. */
const PROPERTY_NAMES = new Proxy({}, { get: (_, key) => key });

/** The entities that are loaded. TypeORM keeps its metadata in a global, so reading it needs no dependency. */
export class Typeorm implements Orm {
  private readonly fields = new Map<unknown, Map<string, TypeormField>>();
  private readonly parentEntities = new Set<unknown>();

  constructor() {
    const storage = (Reflect.get(globalThis, 'typeormMetadataArgsStorage') ?? {}) as TypeormStorage;
    const { tables = [] } = storage;
    const children = tables.filter(({ type }) => type === 'entity-child').map(({ target }) => target);
    for (const { target } of tables) {
      const isParent =
        isClass(target) && children.some((child) => child !== target && isClassOf(child, target));
      if (isParent) this.parentEntities.add(target);
    }
    this.addColumnsAndRelations(storage, new Set(children));
    this.markFields(storage);
    this.addRelationIds(storage);
    this.addEmbeddeds(storage);
  }

  classes(): Class[] {
    return [...this.fields.keys()].filter(isClass);
  }

  columnOf(model: Class, key: string, direction: Usage['direction']): Column | undefined {
    const field = this.fields.size > 0 ? this.fieldOf(model, key) : undefined;
    if (!field) return undefined;
    const isResponse = direction === 'response';
    return {
      isOptional: isResponse ? mayBeAbsent(field) : mayBeOmitted(field),
      isNullable: admitsNull(field),
      // A lazy relation is a getter on the prototype.
      isNeverSent: field.kind === 'relation' && field.isLazy === true,
      holdsOnly: isResponse ? timestampPartOf(field) : undefined,
      // A query for a parent entity also returns its children, with their own columns.
      hasUnlistedSiblings: isResponse && this.parentEntities.has(model),
    };
  }

  private addColumnsAndRelations(
    { columns = [], relations = [] }: TypeormStorage,
    children: Set<unknown>,
  ): void {
    for (const { mode, options, ...args } of columns)
      this.add(args, { kind: 'column', mode, options, isInChildEntity: children.has(args.target) });
    for (const { relationType: type, options, isLazy, ...args } of relations) {
      const isInChildEntity = children.has(args.target);
      this.add(args, { kind: 'relation', type, options, isLazy, isInChildEntity, hasJoinColumn: false });
    }
  }

  /** Applies the decorators that qualify a field which another decorator declares. */
  private markFields({ generations = [], joinColumns = [], inheritances = [] }: TypeormStorage): void {
    for (const { target, propertyName } of generations) {
      const field = this.fieldOf(target, propertyName);
      if (field?.kind === 'column') field.isGenerated = true;
    }
    for (const { target, propertyName } of joinColumns) {
      const field = this.fieldOf(target, propertyName);
      if (field?.kind === 'relation') field.hasJoinColumn = true;
    }
    for (const { target, column } of inheritances) {
      const field = this.fieldOf(target, column?.name ?? 'type');
      if (field?.kind === 'column') field.isDiscriminator = true;
    }
  }

  private addRelationIds({ relationIds = [] }: TypeormStorage): void {
    for (const { relation, ...args } of relationIds) {
      const key = typeof relation === 'string' ? relation : attempt(() => relation(PROPERTY_NAMES));
      this.add(args, { kind: 'relation-id', relation: this.fieldOf(args.target, String(key)) });
    }
  }

  /** All are listed before any is filled, because an embedded class can embed another. */
  private addEmbeddeds({ embeddeds = [] }: TypeormStorage): void {
    const listed = embeddeds.map((args) => {
      const fields: TypeormField[] = [];
      this.add(args, { kind: 'embedded', fields });
      return { fields, embedded: attempt(args.type) };
    });
    for (const { fields, embedded } of listed) {
      for (const owner of isClass(embedded) ? lineage(embedded) : [])
        fields.push(...(this.fields.get(owner)?.values() ?? []));
    }
  }

  private add({ target, propertyName }: PropertyArgs, field: TypeormField): void {
    getOrAdd(this.fields, target, () => new Map()).set(propertyName, field);
  }

  private fieldOf(model: unknown, key: string): TypeormField | undefined {
    for (const owner of isClass(model) ? lineage(model) : []) {
      const source = derivationOf(owner)?.source;
      const field = source ? this.fieldOf(source, key) : this.fields.get(owner)?.get(key);
      if (field) return field;
    }
    return undefined;
  }
}

/** A column's transformer makes a value of the declared type from the text. */
function timestampPartOf(field: TypeormField): Column['holdsOnly'] {
  if (field.kind !== 'column' || field.options.transformer) return undefined;
  const { type } = field.options;
  if (type === 'date') return 'date';
  return typeof type === 'string' && TIME_TYPE.test(type) ? 'time' : undefined;
}

/** Calls a function that the app gave to a decorator. It throws if its class is not loaded yet, which must not stop the build. */
function attempt(call: () => unknown): unknown {
  try {
    return call();
  } catch {
    return undefined;
  }
}
