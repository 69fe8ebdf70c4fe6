import { capitalize } from '../../support/names';
import type { HandlerEntry, SourceType, UnionType } from '../format';
import { alternativesOf, unionOf, without } from '../unions';
import type { EffectsWriter } from './flow/effects-writer';
import type { HandlerFlow } from './flow/flow-reader';
import type { EntryWriter } from './entry-writer';
import type { HandlerReading } from './read-handler';
import { parametersOf } from './syntax';
import type { Part } from './types/reading';
import { codeOf } from './types/written-order';

type HandlerWithFlow = HandlerReading & HandlerFlow;

/** The types that must be read before a handler's entry is written. */
export function rootsOf(handler: HandlerWithFlow): Part[] {
  return [
    handler.returns,
    ...handler.arguments.flatMap(({ type }) => type ?? []),
    ...(handler.results ?? []),
  ];
}

/** A handler's entry, with its declared result. `refineResults` corrects that by what the handler returns. */
export function handlerEntry(
  id: string,
  handler: HandlerWithFlow,
  writer: EntryWriter,
  effects: EffectsWriter,
): HandlerEntry {
  const { code, stated, doc, returnsText } = handler;
  const returns = resultOf(handler, (type) => writer.write(type, responseNameOf(id), code));
  const parameters = parametersOf(code);
  const args = handler.arguments.map((argument, index) => {
    const parameter = parameters[index];
    if (!argument.type || !parameter) return { ...argument, type: undefined };
    const type = writer.write(argument.type, `${stemOf(id)}Request`, codeOf(parameter));
    // The checker adds undefined to the type of `page?: number`, and its annotation does not.
    const isOptional = parameter.questionToken !== undefined || alternativesOf(type).includes('undefined');
    return { ...argument, type: isOptional ? unionOf([without(type, 'undefined'), 'undefined']) : type };
  });
  return {
    entry: 'handler',
    id,
    arguments: args,
    returns,
    isBuilt: handler.code.body ? undefined : true,
    throws: stated.length > 0 ? stated : undefined,
    ...effects.write(handler, writer),
    uses: effects.refer(handler.uses, writer),
    doc,
    returnsText,
  };
}

/** The name of an unnamed type in a handler's response: `UserController.find` gives `UserFindResponse`. */
export function responseNameOf(id: string): string {
  return `${stemOf(id)}Response`;
}

function stemOf(id: string): string {
  return id.replace(/(?:Controller)?(?:#\d+)?\.(.*)/, (_, key: string) => capitalize(key));
}

/** The type of what the handler leaves to the framework to send. */
function resultOf(
  { returns, results, canSucceed }: HandlerWithFlow,
  write: (type: Part | UnionType<Part>) => SourceType,
): SourceType {
  const declared = write(returns);
  // The compiler calls a method that only throws void. One that declares a result keeps that result.
  if (!canSucceed && declared === 'undefined') return 'never';
  if (!results) return declared;
  const admitted = alternativesOf(declared);
  const returned = write({ kind: 'union', of: results });
  // A `switch` that covers every case only seems to let the function end.
  const mayEnd = admitted.some((type) => type === 'undefined' || type === 'any' || type === 'unknown');
  const actual = without(returned, 'exchange', ...(mayEnd ? [] : ['undefined' as const]));
  const promised = without(declared, 'exchange', 'undefined');
  const isUnknown = alternativesOf(actual).includes('any') && promised !== 'never';
  return isUnknown ? promised : actual;
}
