import type { HandlerEntry } from '../../format';
import type { ExtraFields, SourceType } from '../../type-format';
import { without } from '../../unions';
import type { EntryWriter } from '../entry-writer';
import { responseNameOf } from '../handler-entry';
import type { Project } from '../project';
import { copiedFieldsIn } from './copied-fields';
import { withDeclaredNames } from './declared-names';
import { extraFieldsIn } from './extra-fields';
import { typedValuesIn, type ReturnedValue, type TypedValue } from './values';
import { SentTypes } from './sent-types';

/** A handler's entry, and what it returns. */
export interface TracedHandler {
  entry: HandlerEntry;
  values: ReturnedValue[];
  /** Whether it has the response object. Which of its paths return nothing is then known from its control flow. */
  usesResponse: boolean;
}

/** Corrects each entry's declared result by what the handler returns, and adds what that shows of leaked fields. */
export function refineResults(handlers: TracedHandler[], writer: EntryWriter, project: Project): void {
  const staticTypes = new Map<TypedValue, SourceType>();
  const seen = new Set<ReturnedValue>();
  for (const { entry, values } of handlers) {
    for (const value of typedValuesIn(values, seen))
      staticTypes.set(value, writer.write(value.type, responseNameOf(entry.id), value.node));
  }
  writer.finish();
  for (const [value, type] of staticTypes)
    staticTypes.set(
      value,
      project.orms.resultOf(value.node, type, (each) => writer.resolve(each)),
    );

  const asDeclared = new SentTypes(staticTypes, (type) => writer.resolve(type), false);
  const asLiterals = new SentTypes(staticTypes, (type) => writer.resolve(type), true);
  for (const { entry, values, usesResponse } of handlers) {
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
    if (extraFields.length > 0) entry.extraFields = extraFields;
    // A difference that the handler's own expressions show has a model named after the handler.
    if (entry.returns !== declared && !asDeclared.differsByOwnTypes(declared, values))
      entry.returns = withDeclaredNames(entry.returns, writer);
  }
}

/** Code that does `delete user.password` before it returns the user has dealt with that field. */
function withoutRemovedKeys(found: ExtraFields[], values: ReturnedValue[]): ExtraFields[] {
  if (found.length === 0) return found;
  const removed = new Set(typedValuesIn(values).flatMap(({ removedKeys = [] }) => removedKeys));
  return found
    .map((fields) => ({ ...fields, keys: fields.keys.filter((key) => !removed.has(key)) }))
    .filter(({ keys }) => keys.length > 0);
}
