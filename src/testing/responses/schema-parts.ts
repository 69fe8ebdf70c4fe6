import { definitionName, findSubtypes } from '../../model/components';
import { isReference, targetIn, toReference } from '../../model/references';
import { overlayOf } from '../../model/overlay';
import { contentIn, type ContentOf } from '../../model/schema-content';
import type { Schema, SwaggerDocument } from '../../model/swagger';
import { getOwn, isObject } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { valueAt } from '../../support/pointer';
import type { ValuePath, Violation } from './problem';

/** The alternatives of a union. */
export interface Union {
  branches: Schema[];
  /** Whether it was written as `oneOf`, which refuses a value that fits two. */
  isExclusive: boolean;
}

/** A discriminator: its property, and the schema for each of that property's values. */
export interface Tags {
  key: string;
  schemas: Map<string, Schema>;
}

/** The schema of an object's property; a boolean or undefined where only `additionalProperties` speaks of it. */
export function propertySchemaOf(schema: Schema, key: string): Schema | boolean | undefined {
  return getOwn(schema.properties, key) ?? schema.additionalProperties;
}

/** Navigates the schemas of one document, through both Swagger's keywords and those in overlays. */
export class SchemaParts {
  readonly contentOf: ContentOf;
  private readonly subtypes: Map<string, string[]>;
  private readonly names = new Map<Schema, string>();
  private readonly tags = new Map<Schema, Tags | null>();
  private readonly reached = new Map<Schema, Schema[]>();

  constructor(readonly document: SwaggerDocument) {
    this.contentOf = contentIn(document);
    this.subtypes = findSubtypes(document.definitions);
    for (const [name, schema] of Object.entries(document.definitions ?? {})) this.names.set(schema, name);
  }

  /** The name of a schema that is a definition. */
  nameOf(schema: Schema): string | undefined {
    return this.names.get(schema);
  }

  /** Names a definition, applied at `path`, as the model of the violations that no inner definition accounts for. */
  attributeTo(schema: Schema, path: ValuePath, violations: Violation[]): Violation[] {
    const name = this.nameOf(schema);
    if (name === undefined) return violations;
    return violations.map((each) =>
      each.model ? each : { ...each, model: { name, path: each.path.slice(path.length) } },
    );
  }

  targetOf(reference: string): Schema | undefined {
    const target = targetIn(this.document, reference);
    return isObject(target) ? target : undefined;
  }

  /** The schemas that a value must also match: the target of `$ref`, and the parts of `allOf`. */
  conjunctsOf({ $ref, allOf = [] }: Schema): Schema[] {
    const target = $ref === undefined ? undefined : this.targetOf($ref);
    return target ? [target, ...allOf] : allOf;
  }

  unionsOf(schema: Schema): Union[] {
    const { oneOf, anyOf } = overlayOf(schema) ?? {};
    const lists = [
      { branches: schema['x-oneOf'], isExclusive: oneOf === true },
      { branches: oneOf, isExclusive: true },
      { branches: anyOf, isExclusive: false },
    ];
    return lists.filter((list): list is Union => Array.isArray(list.branches));
  }

  /** A schema and all that it reaches through `$ref`, `allOf` and unions, each once. */
  reachedFrom(start: Schema): Schema[] {
    return getOrAdd(this.reached, start, () => {
      const all = new Set([start]);
      for (const schema of all) {
        const branches = this.unionsOf(schema).flatMap((union) => union.branches);
        for (const part of [...this.conjunctsOf(schema), ...branches]) all.add(part);
      }
      return [...all];
    });
  }

  /** Whether a schema, or what it refers to, has a flag such as `writeOnly`. */
  isMarked(start: Schema, flag: 'readOnly' | 'writeOnly'): boolean {
    const all = new Set([start]);
    for (const schema of all) for (const part of this.conjunctsOf(schema)) all.add(part);
    return [...all].some(
      (schema) => (flag === 'readOnly' ? schema.readOnly : overlayOf(schema)?.writeOnly) === true,
    );
  }

  /** The schema of an array's element, if any applies. */
  elementOf(schema: Schema, index: number): Schema | undefined {
    const { prefixItems, items = schema.items } = overlayOf(schema) ?? {};
    const own =
      (Array.isArray(prefixItems) ? prefixItems[index] : undefined) ??
      (Array.isArray(items) ? items[index] : items);
    return isObject(own) ? own : undefined;
  }

  tagsOf(schema: Schema): Tags | undefined {
    return getOrAdd(this.tags, schema, () => this.readTags(schema) ?? null) ?? undefined;
  }

  /** The discriminator value that selects a definition. */
  tagOf(schema: Schema): string | undefined {
    return schema['x-discriminator-value'] ?? this.names.get(schema);
  }

  private readTags(schema: Schema): Tags | undefined {
    const discriminator = overlayOf(schema)?.discriminator;
    const key = schema.discriminator ?? valueAt(discriminator, ['propertyName']);
    if (typeof key !== 'string') return undefined;
    const subtypes = (this.subtypes.get(this.names.get(schema) ?? '') ?? []).map((name) =>
      toReference(['definitions', name]),
    );
    const branches = this.unionsOf(schema).flatMap((union) =>
      union.branches.flatMap(({ $ref }) => $ref ?? []),
    );
    const mapped = Object.entries(valueAt(discriminator, ['mapping']) ?? {}).flatMap(([tag, node]) => {
      const target = isReference(node) && this.targetOf(node.$ref);
      return target ? [[tag, target] as const] : [];
    });
    const named = [...subtypes, ...branches].flatMap((reference) => {
      const target = getOwn(this.document.definitions, definitionName(reference) ?? '');
      return target ? [[this.tagOf(target) ?? '', target] as const] : [];
    });
    return { key, schemas: new Map([...named, ...mapped]) };
  }
}
