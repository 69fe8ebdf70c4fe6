import { overlayOf } from '../../model/overlay';
import { follow } from '../../model/references';
import type { Schema } from '../../model/swagger';
import { messageOf } from '../../support/errors';
import { getOwn, isObject } from '../../support/json';
import { distinctBy } from '../../support/lists';
import { toPointer } from '../../support/pointer';
import { show } from '../../support/wording';
import { keywordErrors } from './keywords';
import { overlayErrors } from './overlay-keywords';
import type { CheckOptions, Mismatch, ValuePath, Violation } from './problem';
import { propertySchemaOf, type SchemaParts, type Tags, type Union } from './schema-parts';
import { undocumentedFields } from './undocumented-fields';
import { childOf, inBodyOrder, nodeOf, type ValueNode } from './value-node';
import { describeViolation } from './violations';

/** Options of a `BodyCheck`, which can check a request as well as a response. */
export interface BodyOptions extends CheckOptions {
  direction?: 'request' | 'response';
  /** Writes a received value into a message. A caller can hide secrets here, before they are escaped or shortened. */
  showValue?: (value: unknown) => string;
}

/** Validates JSON values against the schemas of one document. Each schema is applied to each value once, so the cost is linear. */
export class BodyCheck {
  private readonly showValue: (value: unknown) => string;

  constructor(
    readonly parts: SchemaParts,
    private readonly options: BodyOptions,
  ) {
    this.showValue = options.showValue ?? show;
  }

  /** Every problem with a body. */
  check(value: unknown, schema: Schema): Mismatch[] {
    return this.violations(value, schema).map((each) => describeViolation(each, 'The body'));
  }

  /** Every way in which a value breaks a schema. `path` is where the value is, if it is part of something larger. */
  violations(value: unknown, schema: Schema, path: ValuePath = []): Violation[] {
    const root = nodeOf(value, path);
    const invalidValues = this.enter(root, schema);
    const extras = this.options.allowExtraFields ? [] : undocumentedFields(root, [schema], this.parts);
    return inBodyOrder([...invalidValues, ...extras], root);
  }

  /** Applies a schema that a parent gives to a value, after noting the properties that belong to the other direction. */
  private enter(node: ValueNode, schema: Schema): Violation[] {
    const { value } = node;
    if (isObject(value)) {
      const flag = this.options.direction === 'request' ? 'readOnly' : 'writeOnly';
      const absent = this.parts
        .reachedFrom(schema)
        .flatMap((each) => Object.entries(each.properties ?? {}))
        .filter(([key, rule]) => !Object.hasOwn(value, key) && this.parts.isMarked(rule, flag));
      node.exempt = new Set([...node.exempt, ...absent.map(([key]) => key)]);
    }
    return this.apply(node, schema);
  }

  private apply(node: ValueNode, schema: Schema): Violation[] {
    if (node.results.has(schema)) return node.results.get(schema) ?? [];
    node.results.set(schema, undefined);
    const isAllowedNull = node.value === null && schema['x-nullable'] && !overlayOf(schema)?.nullable;
    const found = isAllowedNull
      ? []
      : [
          ...this.checkKeywords(node, schema),
          ...this.checkChildren(node, schema),
          ...this.parts.conjunctsOf(schema).flatMap((part) => this.apply(node, part)),
          ...this.checkAlternatives(node, schema),
        ];
    const distinct = distinctBy(found, ({ path, reason }) => `${toPointer(path)} ${reason}`);
    const violations = this.parts.attributeTo(schema, node.path, distinct);
    node.results.set(schema, violations);
    return violations;
  }

  private checkKeywords({ value, path, exempt }: ValueNode, schema: Schema): Violation[] {
    const { document } = this.parts;
    const { $ref } = schema;
    if ($ref !== undefined && !follow(document, { $ref }))
      return [unchecked(path, '$ref', `'${$ref}' is not in this document`)];
    const required: unknown = overlayOf(schema)?.required ?? schema.required;
    const missing: string[] =
      isObject(value) && Array.isArray(required)
        ? required.filter((key) => !Object.hasOwn(value, key) && !exempt.has(key))
        : [];
    const violations = missing.map((property) => ({
      ...invalid(path, 'required', `must have required property '${property}'`),
      property,
    }));
    try {
      const errors = [
        ...keywordErrors(value, schema, this.showValue),
        ...overlayErrors(value, schema, document),
      ];
      return [...violations, ...errors.map(({ keyword, reason }) => invalid(path, keyword, reason))];
    } catch (error) {
      return [...violations, unchecked(path, 'schema', messageOf(error))];
    }
  }

  private checkChildren(node: ValueNode, schema: Schema): Violation[] {
    const { value } = node;
    if (Array.isArray(value)) {
      return value.flatMap((element, index) => {
        const elementSchema = this.parts.elementOf(schema, index);
        return elementSchema ? this.enter(childOf(node, index, element), elementSchema) : [];
      });
    }
    if (!isObject(value)) return [];
    return Object.keys(value).flatMap((key) =>
      this.checkProperty(childOf(node, key, value[key]), key, schema),
    );
  }

  private checkProperty(node: ValueNode, key: string, parent: Schema): Violation[] {
    const { path } = node;
    const keySchema = parent['x-propertyNames'];
    const keyViolations = keySchema ? this.apply(nodeOf(key, path), keySchema) : [];
    if (keyViolations.length > 0) {
      return keyViolations.map((each) =>
        each.code === 'unchecked' ? each : invalid(path, 'propertyNames', `has a key that ${each.reason}`),
      );
    }
    const schema = propertySchemaOf(parent, key);
    if (schema === false) return [invalid(path, 'additionalProperties', 'is not allowed')];
    if (!isObject(schema)) return [];
    if (this.options.direction !== 'request' && this.parts.isMarked(schema, 'writeOnly'))
      return [invalid(path, 'writeOnly', 'is write-only, and should not be sent')];
    return this.enter(node, schema);
  }

  /** Checks a schema's unions. Where there is a discriminator, its value picks the alternative. */
  private checkAlternatives(node: ValueNode, schema: Schema): Violation[] {
    const checkUnions = (): Violation[] =>
      this.parts.unionsOf(schema).flatMap((union) => this.checkUnion(node, schema, union));
    const tags = this.parts.tagsOf(schema);
    const tag = tags && isObject(node.value) ? getOwn(node.value, tags.key) : undefined;
    if (!tags || tag === undefined) return checkUnions();
    const subtype = tags.schemas.get(String(tag));
    if (subtype) {
      node.chosen.set(schema, [subtype]);
      return this.apply(node, subtype);
    }
    if (this.allowsTag(node, schema, tags, tag)) return checkUnions();
    const reason = `must be one of ${show([...tags.schemas.keys()])}, not ${this.showValue(tag)}`;
    return [invalid([...node.path, tags.key], 'discriminator', reason)];
  }

  /** A discriminator value that names no subtype is fine if it names the parent, is in an enum, or a subtype is being applied. */
  private allowsTag({ results }: ValueNode, schema: Schema, { key, schemas }: Tags, tag: unknown): boolean {
    if (this.parts.unionsOf(schema).length === 0) {
      const isInSubtype = [...schemas.values()].some((subtype) => results.has(subtype));
      if (schemas.size === 0 || isInSubtype || this.parts.tagOf(schema) === tag) return true;
    }
    const rules = this.parts.reachedFrom(schema).flatMap(({ properties }) => getOwn(properties, key) ?? []);
    return rules.some((rule) => this.parts.contentOf(rule).enum?.includes(tag));
  }

  /** If no alternative matches, reports the nearest: the one with the fewest violations, all of them in children. */
  private checkUnion(node: ValueNode, schema: Schema, { branches, isExclusive }: Union): Violation[] {
    const { path } = node;
    const tried = branches.map((branch) => ({ branch, violations: this.apply(node, branch) }));
    const matching = tried.filter(({ violations }) => violations.every(({ code }) => code === 'unchecked'));
    const near = tried.filter(({ violations }) => violations.every((each) => each.path.length > path.length));
    const [best] = (matching.length > 0 ? matching : near).toSorted(
      (a, b) => a.violations.length - b.violations.length,
    );
    const chosen = matching.length > 0 || !best ? matching : [best];
    node.chosen.set(schema, [...(node.chosen.get(schema) ?? []), ...chosen.map(({ branch }) => branch)]);
    if (!best) return [invalid(path, isExclusive ? 'oneOf' : 'anyOf', 'matches none of its alternatives')];

    // An alternative that is still being applied is the subtype that led here, so the others do not compete with it.
    const isReachedFromBranch = branches
      .flatMap((each) => this.parts.conjunctsOf(each))
      .some((part) => node.results.has(part) && !node.results.get(part));
    const matchCount = tried.filter(({ violations }) => violations.length === 0).length;
    if (isExclusive && !isReachedFromBranch && matchCount > 1)
      return [invalid(path, 'oneOf', 'must match exactly one schema in oneOf')];
    return best.violations;
  }
}

function invalid(path: ValuePath, keyword: string, reason: string): Violation {
  return { code: 'invalid-body', path, keyword, reason };
}

function unchecked(path: ValuePath, keyword: string, why: string): Violation {
  return { code: 'unchecked', path, keyword, reason: `cannot be checked: ${why}` };
}
