import type ts from 'typescript';
import type { Reply } from '../../format';
import { unwrapped } from '../syntax';
import type { Part } from '../types/reading';
import { simpleShape } from '../types/read-type';
import { statusesIn } from './errors';
import type { Evaluator } from './evaluator';
import { literal, textsIn, type Lazy, type Raised, type Value } from './values';
import { argumentFor } from './variables';

/** What one path through the code has done to the response so far. */
export interface Draft {
  status?: Value;
  /** Koa's, which is sent when the middleware returns. */
  body?: Part;
  contentType?: string;
  /** Whether Koa's `status` or `body` was set. */
  isAssigned?: boolean;
  isSent?: boolean;
  /** Whether code that is not read got the response. */
  isHandedOut?: boolean;
  /** Whether `next()` was called. */
  isContinued?: boolean;
  /** Set on a path that handles an error: the classes that it was tested for, if any. */
  when?: string[];
}

/** A middleware or interceptor that a decorator registers. */
export interface Registration {
  decorator: string;
  argument: Lazy;
}

/** The methods that send, and how. */
const SENDING = new Map<string, Reply['way']>([
  ['json', 'json'],
  ['jsonp', 'json'],
  ['send', 'value'],
  ['sendStatus', 'words'],
  ['redirect', 'redirect'],
  ['sendFile', 'file'],
  ['download', 'file'],
  ['write', 'file'],
  ['end', 'file'],
  ['render', 'page'],
]);
const SETTING = /^(status|writeHead|type|contentType|attachment|set|header|setHeader|throw|assert)$/;

/** Whether a method of this name matters, if it is the response's. */
export function isResponseMethod(name: string): boolean {
  return SENDING.has(name) || SETTING.test(name);
}

/** What the code does with the response, the context and `next` while it answers one request. */
export class Exchange {
  /** The paths that reach this point. There is none in code that cannot be reached. */
  drafts: Draft[] = [{}];
  readonly replies: Reply<Part>[] = [];
  /** The errors that were handed to `next`. */
  readonly passed: Raised[] = [];
  readonly registered: Registration[] = [];
  /** Counts the uses, so that a call that made one is not taken for the same next time. */
  uses = 0;

  constructor(private readonly evaluator: Evaluator) {}

  /** Goes on with the paths that reach this point and with these. */
  join(...others: Draft[][]): void {
    for (const drafts of others)
      for (const draft of drafts)
        if (!this.drafts.some((other) => isSame(draft, other))) this.drafts = [...this.drafts, draft];
  }

  change(fields: Draft): void {
    this.uses++;
    this.drafts = this.drafts.map((draft) => (draft.isSent ? draft : { ...draft, ...fields }));
  }

  /** `res.status(201)`, `res.json(body)` and their kin. */
  call(method: string, args: readonly Lazy[]): void {
    const [first, second] = args;
    const way = SENDING.get(method);
    if (/^(status|writeHead|sendStatus)$/.test(method)) this.change({ status: first?.value() });
    if (method === 'redirect') {
      const given = [first, second].map((each) => each?.value() ?? []).find(isNumber);
      this.change({ status: given ?? literal(302) });
    }
    if (/^(type|contentType|attachment)$/.test(method) && first) this.setContentType(first);
    if (/^(set|header|setHeader|writeHead)$/.test(method)) this.readHeaders(args);
    if (!way) return;
    if (way === 'json' || way === 'value')
      return this.send(first ? way : 'nothing', first && this.bodyOf(first));
    this.send(method === 'end' && !first ? 'nothing' : way);
  }

  /** `ctx.status = 201` and its kin. */
  assign(key: string, value: Lazy): void {
    if (key === 'status' || key === 'statusCode') this.change({ status: value.value() });
    if (key === 'body') this.change({ body: this.bodyOf(value) });
    if (key === 'status' || key === 'body') this.change({ isAssigned: true });
    if (key === 'type') this.setContentType(value);
  }

  send(way: Reply['way'], body?: Part): void {
    for (const draft of this.drafts) if (!draft.isSent) this.replies.push(replyOf(draft, way, body));
    this.change({ isSent: true });
  }

  private setContentType(value: Lazy): void {
    const [text, ...others] = textsIn(value.value());
    this.change({ contentType: text === undefined || others.length > 0 ? '*/*' : text });
  }

  private readHeaders(args: readonly Lazy[]): void {
    const [name, value] = args;
    const named = name && value ? textsIn(name.value()).map((text) => [text, value] as const) : [];
    const listed = (args.at(-1)?.value() ?? []).flatMap((each) =>
      each.kind === 'object' ? [...each.fields] : [],
    );
    for (const [key, field] of [...named, ...listed])
      if (/^content-type$/i.test(key)) this.setContentType(field);
  }

  /** The type of a body where it was written, as a helper's parameter says less than its argument. */
  private bodyOf({ origin }: Lazy): Part {
    if (!origin) return 'any';
    const { project, names } = this.evaluator;
    const { ts } = project;
    const node = unwrapped(origin.expression, ts);
    const declaration = names.declarationOf(node);
    let argument: Lazy | undefined;
    for (let { frame } = origin; frame && declaration && ts.isParameter(declaration); frame = frame.outer)
      argument ??= argumentFor(declaration, frame);
    if (argument?.origin) return this.bodyOf(argument);

    const type = project.query('getTypeAtLocation', origin.expression);
    const shape = simpleShape(type, ts);
    if (typeof shape === 'object' && shape.kind === 'literal')
      return typeof shape.value as 'string' | 'number' | 'boolean';
    const isMadeHere = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
    return ((isMadeHere || shape === 'any') && this.declaredBody(origin.expression, shape === 'any')) || type;
  }

  /** The `Body` of `Response<Body>`. Of a union, the expression's own type tells which member is sent here. */
  private declaredBody(expression: ts.Expression, takesUnion: boolean): ts.Type | undefined {
    const { project } = this.evaluator;
    const { Object: object, Intersection, Union } = project.ts.TypeFlags;
    const call = expression.parent;
    const isSentHere =
      project.ts.isCallExpression(call) && project.ts.isPropertyAccessExpression(call.expression);
    const expected =
      isSentHere && SENDING.has(call.expression.name.text) && project.query('getContextualType', expression);
    const type = expected && project.query('getNonNullableType', expected);
    return type && type.flags & (object | Intersection | (takesUnion ? Union : 0)) ? type : undefined;
  }
}

/** What a path sends. */
export function replyOf(
  { status = [], contentType, when }: Draft,
  way: Reply['way'],
  body?: Part,
): Reply<Part> {
  const keys = status.flatMap((each) => (each.kind === 'field of given' ? each.key : []));
  return {
    way,
    statuses: statusesIn(status),
    statusFrom: keys.length > 0 ? keys : undefined,
    body,
    contentType,
    when,
  };
}

function isNumber(value: Value): boolean {
  return value.some((each) => each.kind === 'literal' && typeof each.value === 'number');
}

function isSame(a: Draft, b: Draft): boolean {
  return (
    a === b || Object.keys({ ...a, ...b }).every((key) => a[key as keyof Draft] === b[key as keyof Draft])
  );
}
