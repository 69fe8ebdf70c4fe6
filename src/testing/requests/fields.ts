import { itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { isObject } from '../../support/json';
import type { SchemaParts } from '../responses/schema-parts';
import type { Endpoint } from './endpoints';

/** The keys that lead to a value in a request, starting with its location: `['body', 'authors', 0, 'name']`. */
export type Address = readonly (string | number)[];

/** Which alternative each union takes, by its address. */
export type Choices = ReadonlyMap<string, number>;

/** A value that a request can hold. */
export interface Field {
  address: Address;
  /** The last name in the address; for a path variable, the handler's own name if that is known. */
  name: string;
  /** The address as findings and `values` write it: `authors.name`. */
  label: string;
  /** The field's schema, with its references followed. */
  schema: Schema;
  isRequired: boolean;
  /** The union alternatives under which the field exists. */
  choices: Choices;
}

const [DEEPEST, MOST_FIELDS] = [6, 200];

/** An address as a key for a `Map` or `Set`. */
export function addressKey(address: Address): string {
  return JSON.stringify(address);
}

/** The last name in an address. */
export function nameAt(address: Address): string {
  return String(address.findLast((key) => typeof key === 'string'));
}

/** Whether an address is another one, or leads into it. */
export function isWithin(address: Address, outer: Address): boolean {
  return outer.every((key, index) => address[index] === key);
}

/** An address as findings and `values` write it. */
function labelOf(address: Address): string {
  return (
    address
      .slice(1)
      .filter((key) => typeof key === 'string')
      .join('.') || 'body'
  );
}

/** The forms that a value can take, with references followed: the branches of a union, the subtypes, or just the schema. */
export function alternativesOf(schema: Schema, parts: SchemaParts, seen: readonly Schema[] = []): Schema[] {
  const { 'x-oneOf': _, discriminator: __, ...own } = parts.contentOf(schema);
  const related = [
    schema,
    ...parts.conjunctsOf(schema),
    ...parts.conjunctsOf(schema).flatMap((each) => parts.conjunctsOf(each)),
  ];
  const union = related.find((each) => parts.unionsOf(each).length > 0 || parts.tagsOf(each)?.schemas.size);
  if (!union || seen.includes(union)) return [own];
  const tags = parts.tagsOf(union);
  const tagged = [...(tags?.schemas ?? [])];
  // A subtype reaches its parent's discriminator too, and is then the only option.
  const named = tagged.filter(([, subtype]) => related.includes(subtype));
  const branches =
    tagged.length > 0
      ? named.length > 0
        ? named
        : tagged
      : (parts.unionsOf(union)[0]?.branches ?? []).map((each) => [undefined, each] as const);
  const options = branches.flatMap(([tag, branch]) =>
    alternativesOf(branch, parts, [...seen, union]).map((option) => {
      const pinned =
        tags && tag !== undefined
          ? [{ properties: { [tags.key]: { type: 'string' as const, enum: [tag] } }, required: [tags.key] }]
          : [];
      return parts.contentOf({ allOf: [own, option, ...pinned] });
    }),
  );
  const nonNull = options.filter((option) => option.enum?.[0] !== null || option.enum.length > 1);
  return nonNull.length > 0 ? nonNull : [own];
}

/** The `$ref` of the model that a schema stands for, also when it is wrapped to be nullable. */
export function modelReferenceOf(schema: Schema): string | undefined {
  const [onlyBranch] = schema['x-oneOf']?.length === 1 ? schema['x-oneOf'] : [];
  return schema.$ref ?? schema.allOf?.[0]?.$ref ?? onlyBranch?.$ref;
}

/** The fields of a request, the shallow ones first. A recursive model is entered only once. */
export function fieldsOf({ schema }: Endpoint, parts: SchemaParts): Field[] {
  const fields: Field[] = [];
  const queue = [
    {
      address: [] as Address,
      schema,
      isRequired: true,
      choices: new Map<string, number>(),
      references: [] as string[],
    },
  ];
  for (const { address, schema: written, isRequired, choices: outer, references } of queue) {
    const reference = modelReferenceOf(written);
    if (fields.length >= MOST_FIELDS || parts.isMarked(written, 'readOnly')) continue;
    const options = alternativesOf(written, parts);
    options.forEach((option, index) => {
      const choices = options.length > 1 ? new Map(outer).set(addressKey(address), index) : outer;
      if (address.length > 1 || address[0] === 'body')
        fields.push({
          address,
          name: nameAt(address),
          label: labelOf(address),
          schema: option,
          isRequired,
          choices,
        });
      if (address.length >= DEEPEST || (reference && references.includes(reference))) return;
      const enter = (key: string | number, child: Schema, isNeeded: boolean): unknown =>
        queue.push({
          address: [...address, key],
          schema: child,
          isRequired: isNeeded,
          choices,
          references: reference ? [...references, reference] : references,
        });
      for (const [key, child] of Object.entries(option.properties ?? {}))
        enter(key, child, option.required?.includes(key) ?? false);
      const element = itemsOf(option) && parts.elementOf(option, 0);
      if (isObject(element)) enter(0, element, true);
    });
  }
  return fields;
}
