import { follow } from '../../model/references';
import { overlayOf } from '../../model/overlay';
import type { Schema } from '../../model/swagger';
import { messageOf } from '../../support/errors';
import { getOwn, isObject } from '../../support/json';
import { distinctBy, getOrAdd } from '../../support/lists';
import { toPointer } from '../../support/pointer';
import { show } from '../../support/wording';
import { keywordProblems } from './keywords';
import type { CheckOptions, ResponseProblem } from './problem';
import { listsMoreFields, overlayProblems } from './overlay-keywords';
import type { SchemaParts, Tags, Union } from './schema-parts';

/** One value of the body, and what is known of it so far. */
interface Place {
  value: unknown;
  pointer: string;
  /** The properties that need not be there in this direction, whatever requires them. */
  exempt: ReadonlySet<string>;
  /** Undefined while a schema is being applied, so that one which leads back to itself ends. */
  verdicts: Map<Schema, ResponseProblem[] | undefined>;
  /** The alternatives and subtypes that a schema was found to apply through. */
  chosen: Map<Schema, Schema[]>;
  children: Map<string, Place>;
}

/** Options of a check, which may also be of a request. */
export interface BodyOptions extends CheckOptions {
  direction?: 'request' | 'response';
}

/** Compares a JSON value with a schema. Each schema is applied to each value once, so the cost is linear. */
export class BodyCheck {
  constructor(
    readonly parts: SchemaParts,
    private readonly options: BodyOptions,
  ) {}

  check(value: unknown, schema: Schema): ResponseProblem[] {
    const root = placeOf(value, '');
    const problems = this.apply(this.entering(root, schema), schema);
    const extras = this.options.allowExtraFields ? [] : this.undocumented(root, [schema]);
    return problems.length + extras.length > 1
      ? inBodyOrder([...problems, ...extras], root)
      : [...problems, ...extras];
  }

  private apply(place: Place, schema: Schema): ResponseProblem[] {
    if (place.verdicts.has(schema)) return place.verdicts.get(schema) ?? [];
    place.verdicts.set(schema, undefined);
    const isAdmittedNull = place.value === null && schema['x-nullable'] && !overlayOf(schema)?.nullable;
    const problems = isAdmittedNull
      ? []
      : [
          ...this.ownProblems(place, schema),
          ...this.childProblems(place, schema),
          ...this.parts.conjunctsOf(schema).flatMap((part) => this.apply(place, part)),
          ...this.choiceProblems(place, schema),
        ];
    const distinct = problems.length < 2 ? problems : distinctBy(problems, ({ message }) => message);
    place.verdicts.set(schema, distinct);
    return distinct;
  }

  private ownProblems({ value, pointer, exempt }: Place, schema: Schema): ResponseProblem[] {
    const { document } = this.parts;
    const { $ref } = schema;
    if ($ref !== undefined && !follow(document, { $ref }))
      return [unchecked(pointer, `'${$ref}' is not in this document.`)];
    const required = overlayOf(schema)?.required ?? schema.required;
    const missing =
      isObject(value) && Array.isArray(required)
        ? required.filter((key) => !Object.hasOwn(value, key) && !exempt.has(key))
        : [];
    const problems = missing.map((key) => invalid(pointer, `must have required property '${key}'`));
    try {
      const faults = [...keywordProblems(value, schema), ...overlayProblems(value, schema, document)];
      return [...problems, ...faults.map((fault) => invalid(pointer, fault))];
    } catch (error) {
      return [...problems, unchecked(pointer, messageOf(error))];
    }
  }

  private childProblems(place: Place, schema: Schema): ResponseProblem[] {
    const { value } = place;
    if (Array.isArray(value)) {
      return value.flatMap((element, index) => {
        const own = this.parts.elementOf(schema, index);
        return own ? this.apply(this.entering(childOf(place, String(index), element), own), own) : [];
      });
    }
    if (!isObject(value)) return [];
    return Object.keys(value).flatMap((key) =>
      this.fieldProblems(childOf(place, key, value[key]), key, schema),
    );
  }

  private fieldProblems(field: Place, key: string, schema: Schema): ResponseProblem[] {
    const { pointer } = field;
    const keyRule = schema['x-propertyNames'];
    const keyProblems = keyRule ? this.apply(placeOf(key, pointer), keyRule) : [];
    if (keyProblems.length > 0)
      return keyProblems.map((each) =>
        each.code === 'unchecked'
          ? each
          : { ...each, message: each.message.replace(`${pointer} `, () => `${pointer} has a key that `) },
      );
    const rule = ruleFor(key, schema);
    if (rule === false) return [invalid(pointer, 'is not allowed')];
    if (!isObject(rule)) return [];
    if (this.options.direction !== 'request' && this.parts.isMarked(rule, 'writeOnly'))
      return [invalid(pointer, 'is write-only, and should not be sent')];
    return this.apply(this.entering(field, rule), rule);
  }

  /** Notes the properties of a value that are only for the other direction. */
  private entering(place: Place, schema: Schema): Place {
    if (!isObject(place.value)) return place;
    const flag = this.options.direction === 'request' ? 'readOnly' : 'writeOnly';
    const properties = this.parts
      .reachedFrom(schema)
      .flatMap((each) => Object.entries(each.properties ?? {}));
    const absent = properties.filter(
      ([key, rule]) => !Object.hasOwn(place.value as object, key) && this.parts.isMarked(rule, flag),
    );
    if (absent.length > 0) place.exempt = new Set([...place.exempt, ...absent.map(([key]) => key)]);
    return place;
  }

  private choiceProblems(place: Place, schema: Schema): ResponseProblem[] {
    const unions = this.parts.unionsOf(schema);
    const tags = this.parts.tagsOf(schema);
    const tag = tags && isObject(place.value) ? getOwn(place.value, tags.key) : undefined;
    if (!tags || tag === undefined)
      return unions.flatMap((union) => this.unionProblems(place, schema, union));
    const named = tags.schemas.get(String(tag));
    if (named) {
      place.chosen.set(schema, [named]);
      return this.apply(place, named);
    }
    if (this.admitsTag(place, schema, tags, tag))
      return unions.flatMap((union) => this.unionProblems(place, schema, union));
    return [
      invalid(
        place.pointer + toPointer([tags.key]),
        `must be one of ${show([...tags.schemas.keys()])}, not ${show(tag)}`,
      ),
    ];
  }

  /** A tag that names no subtype may be the parent's own, be listed in an enum, or be of the subtype that is being applied. */
  private admitsTag({ verdicts }: Place, schema: Schema, { key, schemas }: Tags, tag: unknown): boolean {
    if (this.parts.unionsOf(schema).length === 0) {
      const isInSubtype = [...schemas.values()].some((subtype) => verdicts.has(subtype));
      if (schemas.size === 0 || isInSubtype || this.parts.tagOf(schema) === tag) return true;
    }
    const rules = this.parts.reachedFrom(schema).flatMap(({ properties }) => getOwn(properties, key) ?? []);
    return rules.some((rule) => this.parts.contentOf(rule).enum?.includes(tag));
  }

  private unionProblems(place: Place, schema: Schema, { branches, isExclusive }: Union): ResponseProblem[] {
    const { pointer } = place;
    const tried = branches.map((branch) => ({ branch, problems: this.apply(place, branch) }));
    const fitting = tried.filter(({ problems }) => problems.every(({ code }) => code === 'unchecked'));
    const near = tried.filter(({ problems }) => problems.every((each) => each.pointer !== pointer));
    const [best] = (fitting.length > 0 ? fitting : near).toSorted(
      (a, b) => a.problems.length - b.problems.length,
    );
    const chosen = (fitting.length > 0 ? fitting : best ? [best] : []).map(({ branch }) => branch);
    place.chosen.set(schema, [...(place.chosen.get(schema) ?? []), ...chosen]);
    if (!best) return [invalid(pointer, 'matches none of its alternatives')];
    // A branch that is still being applied is the subtype that led here, and its siblings are no rivals.
    const isFromBranch = branches
      .flatMap((each) => this.parts.conjunctsOf(each))
      .some((part) => place.verdicts.has(part) && !place.verdicts.get(part));
    const isAmbiguous =
      isExclusive && !isFromBranch && tried.filter(({ problems }) => problems.length === 0).length > 1;
    return isAmbiguous ? [invalid(pointer, 'must match exactly one schema in oneOf')] : best.problems;
  }

  /** The fields that none of the schemas which a value fits lists. */
  private undocumented(place: Place, starts: Schema[]): ResponseProblem[] {
    const { value } = place;
    if (typeof value !== 'object' || value === null || starts.length === 0) return [];
    const schemas = this.applied(place, starts);
    if (Array.isArray(value)) {
      return value.flatMap((element, index) =>
        this.undocumented(
          childOf(place, String(index), element),
          schemas.flatMap((each) => this.parts.elementOf(each, index) ?? []),
        ),
      );
    }
    const isClosed =
      schemas.some(({ properties }) => properties) &&
      !schemas.some((each) => listsMoreFields(each) || this.isOpenUnion(place, each));
    return Object.entries(value).flatMap(([key, field]) => {
      const child = childOf(place, key, field);
      const rules = schemas.flatMap((each) => ruleFor(key, each) ?? []);
      if (rules.length > 0 || !isClosed)
        return this.undocumented(
          child,
          rules.filter((rule) => typeof rule === 'object'),
        );
      const message = `The body has the field '${key}' at ${child.pointer}, which the document does not list.`;
      return { code: 'undocumented-field', pointer: child.pointer, message };
    });
  }

  private applied(place: Place, starts: Schema[]): Schema[] {
    const all = new Set(starts);
    for (const schema of all)
      for (const part of [...this.parts.conjunctsOf(schema), ...(place.chosen.get(schema) ?? [])])
        all.add(part);
    return [...all];
  }

  /** Whether a union was fitted by no branch, or by one that takes any object. */
  private isOpenUnion(place: Place, schema: Schema): boolean {
    const chosen = place.chosen.get(schema);
    if (!chosen || schema.properties) return chosen?.length === 0;
    const listsNothing = (branch: Schema): boolean =>
      !this.applied(place, [branch]).some(({ properties, required }) => properties ?? required);
    return chosen.length === 0 || chosen.some(listsNothing);
  }
}

function inBodyOrder(problems: ResponseProblem[], root: Place): ResponseProblem[] {
  const ranks = new Map<string, number>();
  const visit = ({ pointer, value, children }: Place): void => {
    ranks.set(pointer, ranks.size);
    for (const key of children.size > 0 ? Object.keys(value as object) : [])
      if (children.has(key)) visit(children.get(key) as Place);
  };
  visit(root);
  return problems.sort((a, b) => (ranks.get(a.pointer) ?? 0) - (ranks.get(b.pointer) ?? 0));
}

function ruleFor(key: string, { properties, additionalProperties }: Schema): Schema | boolean | undefined {
  return getOwn(properties, key) ?? additionalProperties;
}

function placeOf(value: unknown, pointer: string): Place {
  return { value, pointer, exempt: new Set(), verdicts: new Map(), chosen: new Map(), children: new Map() };
}

function childOf({ children, pointer }: Place, key: string, value: unknown): Place {
  return getOrAdd(children, key, () => placeOf(value, pointer + toPointer([key])));
}

function invalid(pointer: string, fault: string): ResponseProblem {
  return { code: 'invalid-body', pointer, message: `The body${pointer && ` at ${pointer}`} ${fault}.` };
}

function unchecked(pointer: string, why: string): ResponseProblem {
  return {
    code: 'unchecked',
    pointer,
    message: `The body${pointer && ` at ${pointer}`} cannot be checked: ${why}`,
  };
}
