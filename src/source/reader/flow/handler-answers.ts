import type ts from 'typescript';
import { compareText } from '../../../support/names';
import type { Reply, Status, Thrown } from '../../format';
import { tagsOf, tagText, type ParsedComment } from '../comments';
import { isClassNode } from '../syntax';
import { awaited } from '../types/awaited';
import type { Part } from '../types/reading';
import { distinct, raisedBy } from './errors';
import type { Evaluator } from './evaluator';
import { replyOf, type Draft } from './exchange';
import type { Exit } from './flow';
import { construct } from './instances';
import { frameworkStatusOf } from './library-errors';
import type { Outcomes } from './outcomes';
import { EXCHANGE, known, mayBe, UNKNOWN, type Raised, type ThrownError, type Value } from './values';

/** What a handler can answer, beside the result that its type shows. */
export interface HandlerAnswers {
  errors: ThrownError[];
  replies: Reply<Part>[];
  /** False if it fails on every path. */
  canSucceed: boolean;
  /** The results that the framework is left to send, where the handler has had the response in its hands. */
  results?: Part[];
}

/** A handler as the framework calls it. */
export interface HandlerCode {
  code: ts.FunctionLikeDeclaration;
  controller: ts.ClassLikeDeclaration;
  /** For each argument, the name of the decorator that gives it the request, the response or the context. */
  exchanges: (string | undefined)[];
}

const REQUEST: Value = [{ kind: 'object', fields: new Map([['res', known(EXCHANGE)]]) }, ...UNKNOWN];

/** Goes through a handler and all that it calls. */
export function readHandlerAnswers(
  { code, controller, exchanges }: HandlerCode,
  outcomes: Outcomes,
): HandlerAnswers {
  const args = exchanges.map((name) => known(name === 'Req' ? REQUEST : name ? EXCHANGE : UNKNOWN));
  const { outcome, exits, exchange } = outcomes.answerOf(
    { kind: 'function', node: code, self: controller },
    args,
  );
  const { canSucceed } = outcome;
  const errors = errorsAmong([...outcome.thrown, ...outcome.rejected]);
  if (!exchanges.some((name) => name === 'Res' || name === 'Ctx') && exchange.replies.length === 0)
    return { errors, replies: [], canSucceed };

  const answers: Required<HandlerAnswers> = {
    errors,
    replies: [...exchange.replies],
    canSucceed,
    results: [],
  };
  const untold = declaredBodyOf(code, exchanges, outcomes.evaluator) ?? 'any';
  for (const exit of exits) {
    const result = resultAt(exit, outcomes.evaluator);
    for (const draft of exit.drafts.filter(({ isSent }) => !isSent)) {
      const mayHaveAnswered = draft.isHandedOut || (result === 'exchange' && exchange.replies.length === 0);
      const isOwnAnswer = result === 'exchange' || result === 'undefined';
      if (isOwnAnswer && !draft.isAssigned && mayHaveAnswered)
        answers.replies.push(replyOf(draft, 'value', untold));
      else addUnsent(draft, result, answers);
    }
  }
  return answers;
}

/** The errors in a list, each kind once. */
export function errorsAmong(raised: Raised[]): ThrownError[] {
  return distinct(raised).flatMap((each) => (each.kind === 'error' ? each.error : []));
}

/** What Koa sends for a context that is left like this. */
export function assignedReply(draft: Draft): Reply<Part> {
  return replyOf(draft, draft.body ? 'value' : 'words', draft.body);
}

function addUnsent(draft: Draft, result: Part, { replies, results }: Required<HandlerAnswers>): void {
  if (result === 'exchange') {
    if (draft.isAssigned) replies.push(assignedReply(draft));
  } else if (result === 'undefined' || !(draft.status ?? draft.contentType)) {
    results.push(result);
    if (result === 'undefined' && draft.body)
      replies.push({ ...assignedReply(draft), isForEmptyResult: true });
  } else {
    replies.push(replyOf(draft, 'result', result));
  }
}

function resultAt({ result, frame }: Exit, evaluator: Evaluator): Part {
  const { project } = evaluator;
  if (!result) return 'undefined';
  if (mayBe(evaluator.valueOf(result, frame), 'exchange')) return 'exchange';
  const type = project.now(awaited(project.query('getTypeAtLocation', result), project));
  if (typeof type === 'string') return type;
  if (type.flags & project.ts.TypeFlags.VoidLike) return 'undefined';
  const isExchange = ['writeHead', 'flushHeaders'].some((key) =>
    project.query('getPropertyOfType', type, key),
  );
  return isExchange ? 'exchange' : type;
}

/** The `Body` of a parameter's `Response<Body>`. */
function declaredBodyOf(
  { parameters }: ts.FunctionLikeDeclaration,
  exchanges: HandlerCode['exchanges'],
  { project }: Evaluator,
): Part | undefined {
  const annotation = parameters[exchanges.indexOf('Res')]?.type;
  const body = annotation && project.ts.isTypeReferenceNode(annotation) && annotation.typeArguments?.[0];
  return body ? project.query('getTypeAtLocation', body) : undefined;
}

/** The statuses that a comment's `@throws` tags name, by a code or by an error's class. */
export function statedStatuses(
  comment: ParsedComment | undefined,
  place: ts.Node,
  evaluator: Evaluator,
): Thrown[] {
  if (!comment) return [];
  const texts = new Map<Status, string[]>();
  for (const tag of tagsOf(comment, 'throws')) {
    const [, name = '', words] = /^\{?([\w$]+)\}?\s*([^]*)/.exec(tag) ?? [];
    const status = /^[1-5]\d\d$/.test(name) ? Number(name) : statusOfClass(name, place, evaluator);
    if (status) texts.set(status, [...(texts.get(status) ?? []), tagText(words) ?? '']);
  }
  return [...texts]
    .sort(([a], [b]) => compareText(String(a), String(b)))
    .map(([status, words]) => ({ status, text: words.filter(Boolean).join('\n\n') || undefined }));
}

function statusOfClass(name: string, place: ts.Node, evaluator: Evaluator): Status | undefined {
  const { project } = evaluator;
  const symbol = project.now(project.targetOf(project.now(project.program.resolveName(name, place))));
  const node = project.now(project.declarationOf(symbol));
  if (!node || !isClassNode(node, project.ts)) return frameworkStatusOf(name);
  const args = [known(UNKNOWN)];
  // With no argument a class shows its own status, and with one that it needs to be told.
  const instances = [[], args].flatMap(
    (given) => construct(evaluator.valueOfClass(node), given, evaluator) ?? [],
  );
  return errorsAmong(raisedBy(instances))
    .map(({ httpCode, status, statusCode }) => httpCode ?? status ?? statusCode)
    .find(Boolean);
}
