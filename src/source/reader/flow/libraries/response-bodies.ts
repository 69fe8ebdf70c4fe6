// The type and the value of what is sent as a body.
import type ts from 'typescript';
import { unwrapped } from '../../syntax';
import { simpleShape } from '../../types/read-type';
import type { Part } from '../../types/reading';
import { callValue } from '../interpreter/calls';
import type { Execution } from '../interpreter/execution';
import { originOf } from '../interpreter/functions';
import { readInstanceMember } from '../interpreter/classes';
import type { WrittenBody, ResponseState } from '../interpreter/state';
import { mapValue } from '../interpreter/union';
import {
  isNullish,
  onlyOf,
  UNKNOWN,
  type CallArgument,
  type ObjectValue,
  type Value,
} from '../interpreter/values';
import type { Project } from '../../project';

/** A body as it is sent. Its type is that of the place where it was written, which a helper's parameter may hide. */
export function bodyOf({ value, node }: CallArgument, run: Execution): WrittenBody {
  const only = onlyOf(value);
  const stringify = only?.kind === 'library' && only.name === 'JSON.stringify' ? only.call : undefined;
  const given =
    stringify && run.ts.isCallExpression(stringify.node) ? stringify.node.arguments[0] : undefined;
  const origin = node && originOf(node, run);
  return {
    type: origin ? typeOfBody(origin, run) : 'any',
    node: origin,
    value: mapValue(value, (each) => (each.kind === 'object' && jsonOf(each, run)) || [each]),
    stringified: given && bodyOf({ value: stringify?.args[0] ?? UNKNOWN, node: given }, run),
  };
}

/** What an object's `toJSON` returns; undefined if it has none. */
export function jsonOf(object: ObjectValue, run: Execution): Value | undefined {
  const method = object.fields.get('toJSON') ?? (object.class && readInstanceMember(object, 'toJSON', run));
  const code = onlyOf(method);
  if (code?.kind !== 'function') return undefined;
  const before = run.state;
  const { value } = run.catching(() =>
    callValue([code], { node: code.node, args: [], self: { value: [object] } }, run),
  );
  run.state = before;
  return value.length > 0 ? value : UNKNOWN;
}

/** Whether a body may be `null` or `undefined`. Its value decides where that is known, and else its type. */
export function mayBeEmpty({ type, value }: WrittenBody, run: Execution): boolean {
  if (!value.some(({ kind }) => kind === 'unknown')) return value.some(isNullish);
  return nullishPartsOf(type, run.interpreter.project).length > 0;
}

/** Which of `null` and `undefined` a union admits. */
export function nullishPartsOf(type: Part, project: Project): ('null' | 'undefined')[] {
  const isUnion = typeof type !== 'string' && type.flags & project.ts.TypeFlags.Union;
  const shapes = isUnion
    ? project.now(project.program.partsOf(type)).map((part) => simpleShape(part, project.ts))
    : [];
  return (['null', 'undefined'] as const).filter((shape) => shapes.includes(shape));
}

/** Whether a response is a stream of server-sent events. */
export function isEventStream({ contentType = '' }: ResponseState): boolean {
  return /^text\/event-stream\b/i.test(contentType);
}

/** Whether a response was given a JSON media type. */
export function isJson({ contentType = '' }: ResponseState): boolean {
  return /(^|[./+])json\s*(;|$)/i.test(contentType);
}

function typeOfBody(expression: ts.Expression, run: Execution): Part {
  const { project } = run.interpreter;
  const { ts } = project;
  if (ts.isSpreadElement(expression)) return 'any';
  const type = project.query('getTypeAtLocation', expression);
  const shape = simpleShape(type, ts);
  if (typeof shape === 'object' && shape.kind === 'literal')
    return typeof shape.value as 'string' | 'number' | 'boolean';
  const node = unwrapped(expression, ts);
  const isMadeHere = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  return ((isMadeHere || shape === 'any') && declaredBody(expression, shape === 'any', project)) || type;
}

/** The `Body` of `Response<Body>`. Of a union, the expression's own type tells which member is sent here. */
function declaredBody(expression: ts.Expression, takesUnion: boolean, project: Project): ts.Type | undefined {
  const { ts } = project;
  const { Object: object, Intersection, Union } = ts.TypeFlags;
  const call = expression.parent;
  const isSentHere =
    ts.isCallExpression(call) &&
    ts.isPropertyAccessExpression(call.expression) &&
    /^(json|jsonp|send)$/.test(call.expression.name.text);
  const expected = isSentHere && project.query('getContextualType', expression);
  const type = expected && project.query('getNonNullableType', expected);
  return type && type.flags & (object | Intersection | (takesUnion ? Union : 0)) ? type : undefined;
}
