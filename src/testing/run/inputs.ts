import { kindOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { getOwn, isObject } from '../../support/json';
import { unknownKey } from '../requests/changes';
import type { Input } from '../requests/endpoints';
import { keyOf, type Address, type Choices, type Field } from '../requests/fields';
import { sample } from '../requests/sampler';
import { textFor } from '../requests/texts';
import type { SchemaParts } from '../responses/schema-parts';
import { isRead, isSecret } from './nouns';
import { isNamed, type CheckApiOptions } from './options';
import type { Redaction } from './redaction';
import { keyIn, type Row, type Rows } from './rows';
import { isChange, subjectOf, type Target } from './targets';

/** One way to fill a request. */
export interface Variant {
  /** The optional fields that are there, with all that holds them. */
  included: readonly Field[];
  choices: Choices;
  usesExamples: boolean;
  /** Whether a field takes the value that an earlier request or answer had under its name, as signing in needs. */
  borrows?: boolean;
}

/** A request's values, and the rows that they name. */
export interface Filled {
  input: Input;
  rows: Row[];
  /** The row that it reads, changes or deletes. */
  subject?: Row;
}

/** Fills requests from `values`, from the rows that are known, and with samples. It alone decides which rows a write may name. */
export class Inputs {
  private serial = 0;

  constructor(
    private readonly values: NonNullable<CheckApiOptions['values']>,
    private readonly rows: Rows,
    private readonly parts: SchemaParts,
    private readonly redaction: Redaction,
  ) {}

  /** What `values` has for a field, not yet called. */
  givenFor(target: Target, { name, label, address }: Field): unknown {
    if (typeof address.at(-1) === 'number') return undefined;
    const own = this.entryOf(target);
    return getOwn(own, label) ?? getOwn(own, name) ?? getOwn(this.values, label) ?? getOwn(this.values, name);
  }

  /** Why a write cannot be sent without touching a row that is not ours; undefined if it can. */
  whyUnsafe(target: Target): string | undefined {
    if (isRead(target)) return undefined;
    const subject = subjectOf(target);
    const needed = [...target.keys].filter(
      ([field]) => field.address[0] === 'path' || (field === subject && isChange(target)),
    );
    const [lacking] =
      needed.find(
        ([field, noun]) =>
          this.givenFor(target, field) === undefined &&
          this.keyIn(this.rows.created(noun), field) === undefined,
      ) ?? [];
    if (lacking)
      return `It was not sent: no earlier request created a row for '${lacking.label}'. Name one that may be changed with values: { '${target.name}': { ${lacking.name}: … } }.`;
    if (subject || !isChange(target) || this.entryOf(target)) return undefined;
    return `It was not sent: it names no row, so it may change ones that were there before. Allow it with values: { '${target.name}': {} }, or list it in skip.`;
  }

  async fill(target: Target, { included, choices, usesExamples, borrows }: Variant): Promise<Filled> {
    const filled: Filled = { input: {}, rows: [] };
    const given = new Map<string, unknown>();
    const subject = subjectOf(target);
    const present = [...included, ...(subject && isChange(target) ? [subject] : [])];
    for (const field of target.fields) {
      const written = this.givenFor(target, field);
      const value: unknown = typeof written === 'function' ? await written() : written;
      if (value !== undefined) present.push(field);
      if (value !== undefined && isSecret(field.name)) this.redaction.hide(value);
      const known = value ?? (borrows && !target.keys.has(field) ? this.rows.named(field.name) : undefined);
      if (known !== undefined && (value !== undefined || !field.schema.enum))
        given.set(keyOf(field.address), known);
    }
    const wanted = new Set(
      present.flatMap(({ address }) => address.map((_, end) => keyOf(address.slice(0, end + 1)))),
    );
    const keyFields = new Map([...target.keys.keys()].map((field) => [keyOf(field.address), field]));
    const givenAt = (address: Address, schema: Schema): unknown => {
      const field = keyFields.get(keyOf(address.map((key) => (typeof key === 'number' ? 0 : key))));
      return given.get(keyOf(address)) ?? (field && this.keyFor(target, field, schema, filled, usesExamples));
    };
    const recipe = {
      includes: (address: Address) => wanted.has(keyOf(address)),
      choices,
      given: givenAt,
      usesExamples,
      serial: ++this.serial,
    };
    filled.input = sample(target.schema, [], recipe, this.parts) as Input;
    return filled;
  }

  private keyFor(
    target: Target,
    field: Field,
    schema: Schema,
    filled: Filled,
    usesExamples: boolean,
  ): unknown {
    const noun = target.keys.get(field) ?? '';
    // A create that is given the id of a row may write over it.
    const isNewKey = target.isCreate && noun === target.noun && !/^parent/.test(field.name);
    if (isNewKey)
      return kindOf(schema.type) === 'number' ? 900_000_000 + this.serial : textFor(schema, '', this.serial);
    const mayBeOthers =
      isRead(target) || (field.address[0] === 'body' && noun !== target.noun && this.makesRows(target));
    const parents = field.address[0] === 'path' ? filled.rows : [];
    const row = this.rows.created(noun, parents) ?? (mayBeOthers ? this.rows.found(noun) : undefined);
    const key = this.keyIn(row, field);
    if (!row || key === undefined)
      return isRead(target) && usesExamples && schema.example !== undefined
        ? schema.example
        : unknownKey(schema);
    filled.rows.push(row);
    if (field === subjectOf(target)) filled.subject = row;
    return kindOf(schema.type) === 'number' && Number.isFinite(Number(key))
      ? Number(key)
      : schema.type === 'string'
        ? String(key)
        : key;
  }

  private keyIn(row: Row | undefined, { name }: Field): unknown {
    return row && keyIn(row, name);
  }

  /** A new row may refer to one that was there before, such as a category. An action such as `/orders/cancel` may not. */
  private makesRows({ isCreate, path, operation }: Target): boolean {
    return isCreate && (201 in operation.responses || /[^s]s\/?$/.test(path));
  }

  private entryOf(target: Target): Record<string, unknown> | undefined {
    const entry = Object.entries(this.values).find(([key]) => isNamed(target, key))?.[1];
    return isObject(entry) ? entry : undefined;
  }
}
