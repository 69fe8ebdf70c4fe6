// The values that an `Expression` evaluates to. The source shows some in full and others only in part.
import { bareName } from '../../../source/expressions';
import { STATUS_FIELDS, type Literal, type RaisedError, type SourceStatus } from '../../../source/format';
import { isPlainObject } from '../../../support/json';

/** A JSON value or `undefined`, any part of which may be computed at run time. */
export type Evaluated = undefined | null | Literal | Computed | ErrorValue | Evaluated[] | EvaluatedObject;

/** A plain object. */
export interface EvaluatedObject {
  [key: string]: Evaluated;
}

/** A value that only the running server knows. */
export class Computed {
  constructor(
    /** Its type, if that is known. With any of these, it is taken to be truthy. */
    readonly type?: 'string' | 'number' | 'array' | 'truthy',
    /** A believable value, for examples only. */
    readonly sample?: Evaluated,
    /** The values that it is one of, if they are known. */
    readonly options?: Evaluated[],
    /** Its class or, for a list, that of its elements. */
    readonly className?: string,
  ) {}
}

/** A value of which nothing is known. */
export const ANY = new Computed();

const BUILT_IN_SUBCLASS = /^(?:Type|Range|Syntax|Reference|URI|Aggregate)Error$/;

/** The error that an error handler is given. */
export class ErrorValue {
  constructor(
    readonly error: RaisedError,
    /** What is known of its computed fields. */
    private readonly computed: Readonly<EvaluatedObject> = {},
  ) {}

  /** Whether it is an instance of a class. */
  isInstanceOf(name: string): boolean | undefined {
    return this.error.classes.includes(name);
  }

  /** The value of one of its properties. */
  get(key: string): Evaluated {
    const { classes, fields, computedFields = [], isOpen, json } = this.error;
    if (Object.hasOwn(fields, key)) return fields[key];
    const isStatus = STATUS_FIELDS.some((field) => field === key);
    if (computedFields.includes(key)) {
      if (Object.hasOwn(this.computed, key)) return this.computed[key];
      if (isStatus) return new Computed('number');
      return key === 'message' ? new Computed('string') : ANY;
    }
    if (key === 'constructor') return { name: bareName(classes[0] ?? 'Object') };
    if (key === 'toJSON') return json && ANY;
    if (isOpen && !isStatus) return ANY;
    if (classes.length === 0) return undefined;
    if (key === 'name') return classes.find((name) => BUILT_IN_SUBCLASS.test(name)) ?? 'Error';
    if (key === 'message') return '';
    return key === 'stack' ? ANY : undefined;
  }

  /** The properties that a spread or `JSON.stringify` copies. */
  ownProperties(): EvaluatedObject {
    const { fields, computedFields = [], nonEnumerable = [] } = this.error;
    const keys = [...Object.keys(fields), ...computedFields].filter((key) => !nonEnumerable.includes(key));
    return Object.fromEntries(keys.map((key) => [key, this.get(key)]));
  }
}

/** Whether a value is a plain object. */
export function isObjectValue(value: Evaluated): value is EvaluatedObject {
  return isPlainObject(value);
}

/** A value that is any one of these. */
export function oneOf(values: Evaluated[]): Evaluated {
  const options = [...new Set(values.flatMap(optionsOf))];
  return options.length === 1 ? options[0] : new Computed(undefined, undefined, options);
}

/** The values that a value may be: itself, unless it is one of several. */
export function optionsOf(value: Evaluated): Evaluated[] {
  return value instanceof Computed && value.options ? value.options : [value];
}

/** Whether a value is truthy; undefined if it can be either. */
export function isTruthy(value: Evaluated): boolean | undefined {
  const results = optionsOf(value).map((each) =>
    each instanceof Computed && each.type === undefined ? undefined : Boolean(each),
  );
  return results.every((each) => each === results[0]) ? results[0] : undefined;
}

/** The statuses that a value may be. A computed one is `default`. */
export function statusesIn(value: Evaluated): SourceStatus[] {
  if (typeof value === 'number') return Number.isInteger(value) && value >= 100 && value < 600 ? [value] : [];
  if (!(value instanceof Computed)) return [];
  return value.options ? [...new Set(value.options.flatMap(statusesIn))] : ['default'];
}

/** The status that an error was given, in whichever property. */
export function intendedStatus({ fields, computedFields = [] }: RaisedError): SourceStatus | undefined {
  for (const key of STATUS_FIELDS) {
    const [status] = statusesIn(computedFields.includes(key) ? ANY : fields[key]);
    if (status) return status;
  }
  return undefined;
}
