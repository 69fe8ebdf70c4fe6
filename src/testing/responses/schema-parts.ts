import { definitionName, findSubtypes } from '../../model/components';
import { isReference, targetIn, toReference } from '../../model/references';
import { overlayOf } from '../../model/overlay';
import { contentIn, type ContentOf } from '../../model/schema-content';
import type { Schema, SwaggerDocument } from '../../model/swagger';
import { getOwn, isObject } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { valueAt } from '../../support/pointer';

/** The alternatives of a union. */
export interface Union {
  branches: Schema[];
  /** Whether it was written as `oneOf`, which refuses a value that fits two. */
  isExclusive: boolean;
}

/** What a discriminator says: the property, and the schema for each of its values. */
export interface Tags {
  key: string;
  schemas: Map<string, Schema>;
}

/** The parts that the schemas of one document are made of, in Swagger's keywords and in those that ride. */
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

  targetOf(reference: string): Schema | undefined {
    const target = targetIn(this.document, reference);
    return isObject(target) ? target : undefined;
  }

  /** The schemas that a value must fit beside this one. */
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

  /** A schema and all that may describe the same value through it, each once. */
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

  /** The value that a definition has as a tag. */
  tagOf(schema: Schema): string | undefined {
    return schema['x-discriminator-value'] ?? this.names.get(schema);
  }

  private readTags(schema: Schema): Tags | undefined {
    const riding = overlayOf(schema)?.discriminator;
    const key = schema.discriminator ?? valueAt(riding, ['propertyName']);
    if (typeof key !== 'string') return undefined;
    const heirs = (this.subtypes.get(this.names.get(schema) ?? '') ?? []).map((name) =>
      toReference(['definitions', name]),
    );
    const branches = this.unionsOf(schema).flatMap((union) =>
      union.branches.flatMap(({ $ref }) => $ref ?? []),
    );
    const mapped = Object.entries(valueAt(riding, ['mapping']) ?? {}).flatMap(([tag, node]) => {
      const target = isReference(node) && this.targetOf(node.$ref);
      return target ? [[tag, target] as const] : [];
    });
    const named = [...heirs, ...branches].flatMap((reference) => {
      const target = getOwn(this.document.definitions, definitionName(reference) ?? '');
      return target ? [[this.tagOf(target) ?? '', target] as const] : [];
    });
    return { key, schemas: new Map([...named, ...mapped]) };
  }
}
