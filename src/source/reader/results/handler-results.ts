import { getOrAdd } from '../../../support/lists';
import type { HandlerEntry } from '../../format';
import type { ExtraFields, SourceType } from '../../type-format';
import { without } from '../../unions';
import type { EntryWriter } from '../entry-writer';
import { responseNameOf } from '../handler-entry';
import type { Project } from '../project';
import { copiedFieldsIn } from './copied-fields';
import { withDeclaredNames } from './declared-names';
import { extraFieldsIn } from './extra-fields';
import {
  allValuesOf,
  typedValuesIn,
  type HandlerValues,
  type ReturnedValue,
  type TypedValue,
} from './values';
import { SentTypes } from './sent-types';

/** A handler's entry, and what it returns or sends. */
export interface TracedHandler {
  entry: HandlerEntry;
  values: HandlerValues;
  /** Whether it has the response object. Which of its paths return nothing is then known from its control flow. */
  usesResponse: boolean;
}

/** Corrects each entry's declared result by what the handler returns, and adds what that shows of leaked fields. */
export function refineResults(handlers: TracedHandler[], writer: EntryWriter, project: Project): void {
  const staticTypes = new Map<TypedValue, SourceType>();
  const seen = new Set<ReturnedValue>();
  for (const { entry, values } of handlers) {
    for (const value of typedValuesIn(allValuesOf(values), seen))
      staticTypes.set(value, writer.write(value.type, responseNameOf(entry.id), value.node));
  }
  const bodies = handlers.map(({ values }) => valuesByBody(values, writer));
  writer.finish();
  for (const [value, type] of staticTypes)
    staticTypes.set(
      value,
      project.orms.resultOf(value.node, type, (each) => writer.resolve(each)),
    );

  const asDeclared = new SentTypes(staticTypes, (type) => writer.resolve(type), false);
  const asLiterals = new SentTypes(staticTypes, (type) => writer.resolve(type), true);
  for (const [
    index,
    {
      entry,
      values: { returned: values },
      usesResponse,
    },
  ] of handlers.entries()) {
    const declared = entry.returns;
    const resultBy = (types: SentTypes): SourceType =>
      usesResponse ? types.ofOrigins(declared, values) : types.ofResult(declared, values);
    entry.returns = resultBy(asDeclared);
    const built = asDeclared.hasMetLiteral ? resultBy(asLiterals) : entry.returns;
    const copies = copiedFieldsIn([entry.returns, built], writer);
    if (copies.length > 0) entry.copies = copies;
    if (copies.length > 0 && JSON.stringify(built) !== JSON.stringify(entry.returns))
      entry.built = without(built, 'exchange');
    const extraFields = withoutRemovedKeys(extraFieldsIn(entry.returns, writer, project), values);
    extraFields.push(...refineBodies(entry, bodies[index], asDeclared, writer, project));
    if (extraFields.length > 0) entry.extraFields = extraFields;
    // A difference that the handler's own expressions show has a model named after the handler.
    if (entry.returns !== declared && !asDeclared.differsByOwnTypes(declared, values))
      entry.returns = withDeclaredNames(entry.returns, writer);
  }
}

/** The values that a handler sends by itself, by the JSON of the type that its entry has for them. */
function valuesByBody({ sent }: HandlerValues, writer: EntryWriter): Map<string, ReturnedValue[]> {
  const byBody = new Map<string, ReturnedValue[]>();
  for (const { type, values } of sent)
    getOrAdd(byBody, JSON.stringify(writer.write(type, 'Reply')), () => []).push(...values);
  return byBody;
}

/** Corrects the bodies that a handler sends by itself where they have extra fields, and returns those fields. */
function refineBodies(
  { responses = [] }: HandlerEntry,
  byBody: Map<string, ReturnedValue[]> | undefined,
  types: SentTypes,
  writer: EntryWriter,
  project: Project,
): ExtraFields[] {
  return responses.flatMap((response) => {
    const values = byBody?.get(JSON.stringify(response.body));
    if (!values || !response.body || response.kind === 'result') return [];
    const sent = types.ofOrigins(response.body, values);
    const found = withoutRemovedKeys(extraFieldsIn(sent, writer, project), values);
    if (found.length > 0) response.body = withDeclaredNames(sent, writer);
    return found.map((fields) => ({ ...fields, isStringified: true }));
  });
}

/** Code that does `delete user.password` before it returns the user has dealt with that field. */
function withoutRemovedKeys(found: ExtraFields[], values: ReturnedValue[]): ExtraFields[] {
  if (found.length === 0) return found;
  const removed = new Set(typedValuesIn(values).flatMap(({ removedKeys = [] }) => removedKeys));
  return found
    .map((fields) => ({ ...fields, keys: fields.keys.filter((key) => !removed.has(key)) }))
    .filter(({ keys }) => keys.length > 0);
}
