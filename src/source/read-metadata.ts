import { derivationOf, nearestDerivation, type Derivation } from '../decorators/derived-classes';
import { TypeHelper } from '../decorators/type-language';
import type { Handler } from '../scanner/route';
import type { Class } from '../support/class';
import type { SourceCatalog } from './catalog';
import {
  notesOf,
  type HandlerSource,
  type ModelSource,
  type SourceNotes,
  type SourceProperty,
  type SourceResponse,
  type SourceValue,
} from './metadata';
import type { Member, ResponseContent, SourceType, TypeEntry } from './format';
import { alternativesOf, without } from './unions';

const OPEN = new Set<SourceType>(['any', 'unresolved', 'cut', 'exchange']);

/** What the file says of a handler. For one that it lacks, that is an open result and nothing else. */
export function handlerMetadata(
  route: Handler,
  catalog: SourceCatalog,
): Omit<HandlerSource, 'request' | 'throws' | 'responses' | 'middleware'> {
  const { controller, handler } = catalog.handlerOf(route) ?? {};
  const { returns = 'any', built, copies = [] } = handler ?? {};
  const outcomes = alternativesOf(returns);
  const resultOf = (type: SourceType): SourceValue | undefined => {
    // A handler that returns the response object may have sent anything.
    const body = alternativesOf(type).includes('exchange') ? 'any' : without(type, 'null', 'undefined');
    return body === 'never' ? undefined : sourceValue(body, {}, true, catalog);
  };
  return {
    isStale: !handler,
    hasCode: handler !== undefined && !handler.isBuilt,
    result: resultOf(returns),
    literalResult: built && resultOf(built),
    mayBeUndefined: outcomes.includes('undefined'),
    mayBeNull: outcomes.includes('null'),
    arguments: (handler?.arguments ?? []).map(
      ({ type, text, default: initial, rules }) =>
        type && sourceValue(type, { description: text, default: initial, rules }, true, catalog),
    ),
    copies: copies.flatMap(({ class: id, keys }) => {
      const { model } = catalog.classFor(id);
      return model ? { model, keys } : [];
    }),
    notes: notesOf(handler?.doc),
    resultDescription: handler?.returnsText,
    controllerNotes: notesOf(controller?.doc),
  };
}

/** What the file says of a response's content. */
export function sourceResponseContent({
  kind,
  body = 'never',
  contentType,
}: ResponseContent): Omit<SourceResponse, 'status'> {
  // Only `res.json` writes a null. Otherwise it means that there is no body.
  const type = without(body, 'undefined', 'exchange', ...(kind === 'json' ? [] : ['null' as const]));
  return {
    kind,
    contentType,
    type: type === 'never' ? undefined : new TypeHelper({ kind: 'source', type, isBody: true }),
  };
}

/** What the file says of a class, or of one instantiation of it. */
export function modelMetadata(
  model: Class,
  instantiation: Pick<TypeEntry, 'type' | 'doc'> | undefined,
  catalog: SourceCatalog,
): ModelSource | undefined {
  const derivation = derivationOf(model);
  if (derivation && !instantiation) return derivedMetadata(derivation, catalog);
  const { type, doc } = instantiation ?? catalog.instanceOf(model) ?? {};
  if (typeof type !== 'object' || type.kind !== 'object' || type.opaque !== undefined) return undefined;
  const properties = new Map(type.members.map((member) => [member.key, propertyMetadata(member, catalog)]));
  // A class that extends `omit(…)` starts with its source's initial values, even those that its type lacks.
  const base = nearestDerivation(model);
  for (const [key, property] of (base && derivedMetadata(base, catalog)?.properties) ?? []) {
    if (property.initialized && base?.kind === 'omit' && !properties.has(key)) properties.set(key, property);
  }
  return { properties, isAbstract: type.subclasses !== undefined, notes: notesOf(doc) };
}

function derivedMetadata(
  { kind, source, keys }: Derivation,
  catalog: SourceCatalog,
): ModelSource | undefined {
  const whole = modelMetadata(source, undefined, catalog);
  if (!whole) return undefined;
  const kept = [...whole.properties].filter(
    ([key, { hidden, initialized }]) =>
      (!hidden || (initialized && kind === 'omit')) && keys.includes(key) === (kind === 'pick'),
  );
  const properties = kept.map(
    ([key, property]) => [key, kind === 'partial' ? { ...property, optional: true } : property] as const,
  );
  return { properties: new Map(properties), notes: {} };
}

function propertyMetadata(member: Member, catalog: SourceCatalog): SourceProperty {
  const { type, doc, form = 'field', hidden = false, initialized = false } = member;
  const value = sourceValue(type, notesOf(doc), false, catalog);
  const transformed = member.transformed && sourceValue(member.transformed, {}, false, catalog);
  return {
    ...value,
    optional: value.optional || member.optional === true,
    form,
    hidden,
    initialized,
    nullish: member.nullish,
    transformed,
  };
}

/** What the file says of a value. At the top of a body, an object with no name gets a definition. */
function sourceValue(
  type: SourceType,
  notes: SourceNotes,
  isBody: boolean,
  catalog: SourceCatalog,
): SourceValue {
  const present = without(type, 'undefined');
  const value = catalog.resolve(without(present, 'null'));
  const id = catalog.classIn(type);
  return {
    type: new TypeHelper({ kind: 'source', type: present, isBody }),
    model: id === undefined ? undefined : catalog.classFor(id).model,
    holds: kindHeldBy(catalog.elementOf(type), catalog),
    isList: typeof value === 'object' && ['array', 'set', 'tuple'].includes(value.kind),
    optional: alternativesOf(type).includes('undefined'),
    notes,
  };
}

function kindHeldBy(element: SourceType, catalog: SourceCatalog): SourceValue['holds'] {
  const types = alternativesOf(element).flatMap((each) => alternativesOf(catalog.resolve(each)));
  if (types.some((type) => OPEN.has(type))) return 'open';
  if (types.some(isWrittenAsText)) return 'text';
  if (types.some((type) => typeof type === 'object' && type.kind === 'object' && type.opaque))
    return 'library';
  const isScalar = (type: SourceType): boolean =>
    typeof type === 'string'
      ? ['number', 'boolean', 'bigint'].includes(type)
      : type.kind === 'literal' || type.kind === 'enum';
  return types.every(isScalar) ? 'scalar' : 'object';
}

function isWrittenAsText(type: SourceType): boolean {
  if (typeof type === 'string') return type === 'string' || type === 'date';
  if (type.kind === 'pattern') return true;
  if (type.kind === 'enum') return type.members.some(([, value]) => typeof value === 'string');
  return type.kind === 'literal' && typeof type.value === 'string';
}
