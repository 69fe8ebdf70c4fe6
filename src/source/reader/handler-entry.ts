import { partition } from '../../support/lists';
import { capitalize } from '../../support/names';
import type { HandlerEntry, SourceType, UnionType } from '../format';
import { alternativesOf, unionOf, without } from '../unions';
import type { RouteAnswers } from './flow/answer-reader';
import type { AnswerWriter } from './flow/write-answers';
import type { EntryWriter } from './entry-writer';
import type { HandlerReading } from './read-handler';
import type { Evidence } from './types/evidence';
import type { Part } from './types/reading';
import type { CopiedFields } from './types/returned-literals';
import type { Returned } from './types/returned-types';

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
  const stem = stemOf(id);
  const copied = [...(literals?.copies ?? [])];
  const write = (type: Part | UnionType<Part>): SourceType => writer.write(type, `${stem}Response`, copied);
  const returns = resultOf(handler, write);
  const built = literals && without(write({ kind: 'union', of: literals.built }), 'exchange');
  const copies = copiesOf(copied, writer);
  const args = handler.arguments.map((argument, index) => {
    const type = argument.type && writer.write(argument.type, `${stem}Request`);
    return { ...argument, type: type && handler.optionals[index] ? unionOf([type, 'undefined']) : type };
  });
  const { errors, replies } = answers.write(handler, writer);
  return {
    entry: 'handler',
    id,
    arguments: args,
    returns,
    isBuilt: handler.code.body ? undefined : true,
    built: built && JSON.stringify(built) !== JSON.stringify(returns) ? built : undefined,
    copies,
    throws: stated.length > 0 ? stated : undefined,
    errors,
    replies,
    uses: answers.refer(handler.uses, writer),
    doc,
    returnsText,
  };
}

/** What a handler returns, as the file has it. `written` keeps what several handlers lead to. */
export function evidenceOf(
  list: Returned[],
  id: string,
  writer: EntryWriter,
  written: Map<Returned[], Evidence[]>,
): Evidence[] {
  const known = written.get(list);
  if (known) return known;
  const evidence: Evidence[] = [];
  written.set(list, evidence);
  for (const { type, inner } of list)
    evidence.push({
      type: writer.write(type, `${stemOf(id)}Response`),
      inner: inner && evidenceOf(inner, id, writer, written),
    });
  return evidence;
}

/** The copied keys by their class. */
function copiesOf(copied: CopiedFields[], writer: EntryWriter): HandlerEntry['copies'] {
  const filled = copied.filter(({ keys }) => keys.length > 0);
  if (filled.length === 0) return undefined;
  return partition(filled, (copy) => copy.class).map((parts) => ({
    class: writer.classId(parts[0].class),
    keys: [...new Set(parts.flatMap(({ keys }) => keys))].sort(),
  }));
}

/** `UserController.find` gives `UserFind`. */
function stemOf(id: string): string {
  return id.replace(/(?:Controller)?(?:#\d+)?\.(.*)/, (_, key: string) => capitalize(key));
}

/** What is left to the framework to send. */
function resultOf(
  { returns, results, canSucceed }: Handler,
  write: (type: Part | UnionType<Part>) => SourceType,
): SourceType {
  const declared = write(returns);
  // The compiler calls a method that only throws void. One that declares a result is taken at its word.
  if (!canSucceed && declared === 'undefined') return 'never';
  if (!results) return declared;
  const admitted = alternativesOf(declared);
  const returned = write({ kind: 'union', of: results });
  // A `switch` that covers every case only seems to let the function end.
  const mayEnd = admitted.some((type) => type === 'undefined' || type === 'any' || type === 'unknown');
  const actual = without(returned, 'exchange', ...(mayEnd ? [] : ['undefined' as const]));
  const promised = without(declared, 'exchange', 'undefined');
  const isUntold = alternativesOf(actual).includes('any') && promised !== 'never';
  return isUntold ? promised : actual;
}
