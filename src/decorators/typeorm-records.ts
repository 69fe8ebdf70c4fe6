// What TypeORM's decorators record. It keeps that in a global, so reading it needs no dependency.
import { lineage, type Class } from '../support/class';
import { getOrAdd } from '../support/lists';
import { derivationOf } from './derived-classes';

interface MemberRecord {
  target: unknown;
  propertyName: string;
  mode?: string;
  relationType?: string;
  isLazy?: boolean;
  options?: { select?: boolean; nullable?: boolean; default?: unknown; asExpression?: string };
}

type Storage = Partial<Record<'columns' | 'relations' | 'generations' | 'joinColumns', MemberRecord[]>>;

/** How a column or relation differs from its declared type, in one direction. */
export interface Column {
  isOptional: boolean;
  isNullable: boolean;
  /** A lazy relation is a getter on the prototype. */
  isNeverSent: boolean;
}

interface Field {
  record: MemberRecord;
  isGenerated?: boolean;
  hasJoinColumn?: boolean;
}

/** The columns and relations of the entities that are loaded. */
export class Entities {
  private readonly fields = new Map<unknown, Map<string, Field>>();

  constructor() {
    const storage = (Reflect.get(globalThis, 'typeormMetadataArgsStorage') ?? {}) as Storage;
    const { columns = [], relations = [], generations = [], joinColumns = [] } = storage;
    for (const record of [...columns, ...relations])
      getOrAdd(this.fields, record.target, () => new Map()).set(record.propertyName, { record });
    const mark = ({ target, propertyName }: MemberRecord, marks: Partial<Field>): unknown =>
      Object.assign(this.fields.get(target)?.get(propertyName) ?? {}, marks);
    for (const record of generations) mark(record, { isGenerated: true });
    for (const record of joinColumns) mark(record, { hasJoinColumn: true });
  }

  get isEmpty(): boolean {
    return this.fields.size === 0;
  }

  classes(): Class[] {
    return [...this.fields.keys()].filter((target): target is Class => typeof target === 'function');
  }

  /** Undefined for a property that is no column or relation. */
  columnOf(model: Class, key: string, direction: 'request' | 'response'): Column | undefined {
    const field = this.isEmpty ? undefined : this.fieldOf(model, key);
    if (!field) return undefined;
    const { mode, relationType, isLazy = false, options = {} } = field.record;
    // The side of a one-to-one that has no column is null whenever there is no other row.
    const mayLackOther =
      options.nullable !== false || (relationType === 'one-to-one' && !field.hasJoinColumn);
    const isNullable = relationType
      ? relationType.endsWith('-one') && mayLackOther
      : options.nullable === true || mode === 'deleteDate';
    // Even an eager relation is absent from what `save` and a query builder give.
    if (direction === 'response')
      return {
        isOptional: Boolean(relationType) || options.select === false,
        isNullable,
        isNeverSent: isLazy,
      };
    const isFilledIn =
      field.isGenerated || mode !== 'regular' || (options.default ?? options.asExpression) !== undefined;
    return { isOptional: isFilledIn || isNullable, isNullable, isNeverSent: isLazy };
  }

  private fieldOf(model: Class, key: string): Field | undefined {
    for (const owner of lineage(model)) {
      const source = derivationOf(owner)?.source;
      const field = source ? this.fieldOf(source, key) : this.fields.get(owner)?.get(key);
      if (field) return field;
    }
    return undefined;
  }
}
