import type { Usage } from '../../scanner/usage';
import type { SourceType } from '../../source/format';
import type { Class } from '../../support/class';

/** How a property that an ORM fills differs from its declared type, in one direction. */
export interface Column {
  isOptional: boolean;
  isNullable: boolean;
  isNeverSent: boolean;
  /** Set where the ORM loads only one part of a timestamp, and as text. */
  holdsOnly?: 'date' | 'time';
  /** Whether the object that has this column can have others, which its class does not declare. */
  hasUnlistedSiblings: boolean;
}

/** What the builder knows of one ORM. An ORM leaves out the members that it has no use for. */
export interface Orm {
  /** The app's classes that the ORM has registered. */
  classes?(): Class[];
  /** Undefined for a property that the ORM does not fill. */
  columnOf?(model: Class, key: string, direction: Usage['direction']): Column | undefined;
  /** How to get a plain object for one of its records, as the advice of a warning. */
  remedy?: string;
  /** What the `toJSON` of one of its records makes of a property's value. */
  serializedType?(type: SourceType): SourceType;
}
