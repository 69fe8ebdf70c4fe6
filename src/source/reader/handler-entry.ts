import { partition } from '../../support/lists';
import type { HandlerEntry, SourceType } from '../format';
import { alternativesOf, without } from '../unions';
import type { RouteAnswers } from './answers/answer-reader';
import type { AnswerWriter } from './answers/write-answers';
import type { EntryWriter } from './entry-writer';
import type { HandlerReading } from './read-controller';
import type { Part } from './types/reading';
import type { CopiedFields } from './types/returned-literals';

type Handler = HandlerReading & RouteAnswers;

/** The types that must be read before a handler's entry is written. */
export function rootsOf(handler: Handler): Part[] {
  return [
    handler.returns,
    ...handler.arguments.flatMap(({ type }) => type ?? []),
    ...(handler.literals?.built ?? []),
    ...(handler.results ?? []),
  ];
}

/** A handler's line of the file. */
export function handlerEntry(
  id: string,
  handler: Handler,
  writer: EntryWriter,
  answers: AnswerWriter,
): HandlerEntry {
  const { literals, stated, doc, returnsText } = handler;
  const copied = [...(literals?.copies ?? [])];
  const returns = resultOf(handler, writer, copied);
  const built = literals && without(writer.write({ kind: 'union', of: literals.built }, copied), 'exchange');
  const copies = partition(
    copied.filter(({ keys }) => keys.length > 0),
    (copy) => copy.class,
  ).map((parts) => ({
    class: writer.classId(parts[0].class),
    keys: [...new Set(parts.flatMap(({ keys }) => keys))].sort(),
  }));
  return {
    entry: 'handler',
    id,
    arguments: handler.arguments.map((argument) => ({
      ...argument,
      type: argument.type && writer.write(argument.type),
    })),
    returns,
    built: JSON.stringify(built) === JSON.stringify(returns) ? undefined : built,
    copies: copies.length > 0 ? copies : undefined,
    throws: stated.length > 0 ? stated : undefined,
    ...answers.write(handler, writer),
    uses: answers.refer(handler.uses, writer),
    doc,
    returnsText,
  };
}

/** What is left to the framework to send. */
function resultOf(
  { returns, results, canSucceed }: Handler,
  writer: EntryWriter,
  copies: CopiedFields[],
): SourceType {
  const declared = writer.write(returns, copies);
  // The compiler calls a method that only throws void. One that declares a result is taken at its word.
  if (!canSucceed && declared === 'undefined') return 'never';
  if (!results) return declared;
  const admitted = alternativesOf(declared);
  const returned = writer.write({ kind: 'union', of: results }, copies);
  // A `switch` that covers every case only seems to let the function end.
  const mayEnd = admitted.some((type) => type === 'undefined' || type === 'any' || type === 'unknown');
  const actual = without(returned, 'exchange', ...(mayEnd ? [] : ['undefined' as const]));
  const promised = without(declared, 'exchange', 'undefined');
  const isUntold = alternativesOf(actual).includes('any') && promised !== 'never';
  return isUntold ? promised : actual;
}
