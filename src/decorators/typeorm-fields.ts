// TypeORM's rules for the properties of an entity. The builder finds the fields in TypeORM's metadata, and the
// source reader finds them in the syntax of the decorators.

/** The options of TypeORM's decorators that decide what a property holds. */
export interface TypeormOptions {
  type?: unknown;
  nullable?: unknown;
  select?: unknown;
  default?: unknown;
  eager?: unknown;
  asExpression?: unknown;
  transformer?: unknown;
}

/** A column. `mode` is TypeORM's own, such as `regular` or `deleteDate`. */
interface ColumnField {
  kind: 'column';
  mode: string;
  options: TypeormOptions;
  isGenerated?: boolean;
  /** Whether it holds the name of the child entity, under `@TableInheritance`. */
  isDiscriminator?: boolean;
  isInChildEntity: boolean;
}

/** A relation. `type` is TypeORM's own, such as `many-to-one`. */
interface RelationField {
  kind: 'relation';
  type: string;
  options: TypeormOptions;
  hasJoinColumn: boolean;
  isInChildEntity: boolean;
  isLazy?: boolean;
}

/** A property that TypeORM fills. */
export type TypeormField =
  | ColumnField
  | RelationField
  | { kind: 'relation-id'; relation: TypeormField | undefined }
  | { kind: 'embedded'; fields: TypeormField[] };

/** Whether the database can give null for a field. */
export function admitsNull(field: TypeormField): boolean {
  switch (field.kind) {
    case 'column': {
      const { mode, options, isInChildEntity } = field;
      // A child entity shares its table with its siblings, so TypeORM makes its columns nullable.
      return (
        isInChildEntity || mode === 'deleteDate' || options.nullable === true || options.default === null
      );
    }
    case 'relation': {
      const { type, options, hasJoinColumn, isInChildEntity } = field;
      // The side of a one-to-one without the join column is null whenever there is no other row.
      const isInverseSide = type === 'one-to-one' && !hasJoinColumn;
      return type.endsWith('-one') && (options.nullable !== false || isInverseSide || isInChildEntity);
    }
    case 'relation-id':
      return field.relation === undefined || admitsNull(field.relation);
    case 'embedded':
      return false;
  }
}

/** Whether an entity from `find()` or `save()` can lack a field. `save()` loads nothing, not even an eager relation. */
export function mayBeAbsent(field: TypeormField): boolean {
  switch (field.kind) {
    case 'column':
      return (
        field.options.select === false || field.mode === 'virtual-property' || field.isDiscriminator === true
      );
    case 'embedded':
      // TypeORM creates the embedded object only when it has something to put in it.
      return field.fields.every(mayBeAbsent);
    default:
      return true;
  }
}

/** Whether `find()` with no options loads a field. */
export function isLoadedByDefault(field: TypeormField): boolean {
  switch (field.kind) {
    case 'column':
      return field.options.select !== false;
    case 'relation':
      return field.options.eager === true;
    case 'relation-id':
      return true;
    case 'embedded':
      return field.fields.some(isLoadedByDefault);
  }
}

/** Whether `save()` accepts an entity that lacks a field. */
export function mayBeOmitted(field: TypeormField): boolean {
  if (field.kind === 'embedded') return field.fields.every(mayBeOmitted);
  if (field.kind !== 'column') return true;
  const { mode, options, isGenerated = false, isDiscriminator = false } = field;
  const hasDefault = options.default !== undefined || options.asExpression !== undefined;
  // What a child entity's column admits for its siblings' sake, its own rows still need.
  const isNullable = admitsNull({ ...field, isInChildEntity: false });
  return isGenerated || isDiscriminator || mode !== 'regular' || hasDefault || isNullable;
}
