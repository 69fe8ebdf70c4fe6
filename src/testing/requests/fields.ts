import { itemsOf } from '../../model/schema-kinds';
import type { Schema } from '../../model/swagger';
import { isObject } from '../../support/json';
import type { SchemaParts } from '../responses/schema-parts';
import type { Endpoint } from './endpoints';

/** The keys that lead to a value in a request, from its place: `['body', 'authors', 0, 'name']`. */
export type Address = readonly (string | number)[];

/** Which alternative each union takes, by its address. */
export type Choices = ReadonlyMap<string, number>;

/** A value that a request can hold. */
export interface Field {
  address: Address;
  /** The last name in its address. */
  name: string;
  /** Its address for people: `authors.name`. */
  label: string;
  /** With its references followed. */
  schema: Schema;
  isRequired: boolean;
  /** The alternatives under which it exists. */
  choices: Choices;
}

const [DEEPEST, MOST_FIELDS] = [6, 200];

/** An address as a key. */
export function keyOf(address: Address): string {
  return JSON.stringify(address);
}

/** The last name in an address. */
export function nameAt(address: Address): string {
  return String(address.findLast((key) => typeof key === 'string'));
}

/** An address for people. */
export function labelOf(address: Address): string {
  return (
    address
      .slice(1)
      .filter((key) => typeof key === 'string')
      .join('.') || 'body'
  );
}

/** What a schema can be, each with its references followed: itself, the alternatives of its union, or its subtypes. */
export function optionsOf(schema: Schema, parts: SchemaParts, seen: readonly Schema[] = []): Schema[] {
  const { 'x-oneOf': _, discriminator: __, ...own } = parts.contentOf(schema);
  const holders = [
    schema,
    ...parts.conjunctsOf(schema),
    ...parts.conjunctsOf(schema).flatMap((each) => parts.conjunctsOf(each)),
  ];
  const holder = holders.find((each) => parts.unionsOf(each).length > 0 || parts.tagsOf(each)?.schemas.size);
  if (!holder || seen.includes(holder)) return [own];
  const tags = parts.tagsOf(holder);
  const tagged = [...(tags?.schemas ?? [])];
  // A subtype reaches its parent's discriminator too, and is then the only option.
  const named = tagged.filter(([, subtype]) => holders.includes(subtype));
  const branches =
    tagged.length > 0
      ? named.length > 0
        ? named
        : tagged
      : (parts.unionsOf(holder)[0]?.branches ?? []).map((each) => [undefined, each] as const);
  const options = branches.flatMap(([tag, branch]) =>
    optionsOf(branch, parts, [...seen, holder]).map((option) => {
      const pinned =
        tags && tag !== undefined
          ? [{ properties: { [tags.key]: { type: 'string' as const, enum: [tag] } }, required: [tags.key] }]
          : [];
      return parts.contentOf({ allOf: [own, option, ...pinned] });
    }),
  );
  const solid = options.filter((option) => option.enum?.[0] !== null || option.enum.length > 1);
  return solid.length > 0 ? solid : [own];
}

/** The fields of a request, the shallow ones first. A model that holds itself is entered once more. */
export function fieldsOf({ schema }: Endpoint, parts: SchemaParts): Field[] {
  const fields: Field[] = [];
  const waiting = [
    {
      address: [] as Address,
      schema,
      isRequired: true,
      choices: new Map<string, number>(),
      references: [] as string[],
    },
  ];
  for (const { address, schema: written, isRequired, choices: outer, references } of waiting) {
    const reference = written.$ref ?? written.allOf?.[0]?.$ref;
    if (fields.length >= MOST_FIELDS || parts.isMarked(written, 'readOnly')) continue;
    const options = optionsOf(written, parts);
    options.forEach((option, index) => {
      const choices = options.length > 1 ? new Map(outer).set(keyOf(address), index) : outer;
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
        waiting.push({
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
