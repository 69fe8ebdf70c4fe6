import type { OperationNode, ResourceReference } from '../graph/operation';
import type { Choices, Field } from '../requests/fields';
import type { User } from './http/users';
import type { Source } from './resources/resource';

/** One way to fill an operation's request. Sending a variant again gives new made-up values of the same shape. */
export interface Variant {
  user: User;
  /** The optional fields that are included. */
  included: readonly Field[];
  choices: Choices;
  /** Whether the document's examples and defaults are used in place of made-up values. */
  usesExamples: boolean;
  /** Values that replace those of some fields, such as another enum member. */
  overrides: ReadonlyMap<Field, unknown>;
  /** Where the id of each reference comes from. One that is not listed takes the best source that is safe. */
  ids: ReadonlyMap<ResourceReference, IdOrigin>;
  /** The requests that bring the resources into the right state first, as paying does before shipping. */
  steps: readonly Step[];
  /** Whether fields take the values that an earlier POST had under their names, as signing in needs. */
  borrows?: boolean;
  /** Whether two references to one collection get two resources, as a transfer between accounts needs. */
  separatesResources?: boolean;
  /** Whether `If-Match` is sent although the document does not list it. */
  sendsEtag?: boolean;
}

/** Where an id comes from: a created resource, or one of its attributes; a list that the app showed; or nowhere. */
export type IdOrigin = { source: Source; attribute?: string } | 'listed' | 'made-up';

/** A request that prepares resources for another one. */
export interface Step {
  operation: OperationNode;
  variant: Variant;
}

/** The request with only its required fields. A write avoids the examples, since those often name existing data. */
export function plainVariant({ kind }: OperationNode, user: User): Variant {
  const usesExamples = kind === 'read';
  return {
    user,
    included: [],
    choices: new Map(),
    usesExamples,
    overrides: new Map(),
    ids: new Map(),
    steps: [],
  };
}

/** A variant that also includes some fields, with the union alternatives that they are in. */
export function including(variant: Variant, fields: readonly Field[]): Variant {
  return {
    ...variant,
    included: [...variant.included, ...fields],
    choices: new Map([...variant.choices, ...fields.flatMap(({ choices }) => [...choices])]),
  };
}

/** A variant with a fixed value in one field. */
export function overriding(variant: Variant, field: Field, value: unknown): Variant {
  return { ...including(variant, [field]), overrides: new Map(variant.overrides).set(field, value) };
}

/** A variant that takes one reference's id from somewhere else. */
export function withId(variant: Variant, reference: ResourceReference, origin: IdOrigin): Variant {
  return { ...variant, ids: new Map(variant.ids).set(reference, origin) };
}

/** Text that is equal for two variants that give the same kind of request. */
export function variantKey({ user, included, choices, overrides, ids, steps, ...flags }: Variant): string {
  const originKey = (origin: IdOrigin): unknown =>
    typeof origin === 'string'
      ? origin
      : [origin.source.producer.name, origin.source.place, origin.attribute];
  return JSON.stringify([
    [user.name, flags, [...choices]],
    included.map(({ address }) => address),
    [...overrides].map(([{ address }, value]) => [address, value]),
    [...ids].map(([{ field }, origin]) => [field.address, originKey(origin)]),
    steps.map(({ operation, variant }) => [operation.name, variantKey(variant)]),
  ]);
}

/** The source behind an id, if the id is that of a created resource. */
export function sourceOf(origin: IdOrigin | undefined): Source | undefined {
  return typeof origin === 'object' ? origin.source : undefined;
}
