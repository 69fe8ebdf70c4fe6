// Finds what a call or a `new` expression runs.
import type ts from 'typescript';
import { isOptionalChain, textOf, withoutCasts } from '../../syntax';
import { callArrayMethod, elementsOf } from '../libraries/collections';
import { callLibrary, callLibraryMethod } from '../libraries/library-calls';
import { callPromiseMethod, settle } from '../libraries/promises';
import { callNext, callResponseMethod } from '../libraries/response';
import { callSuperConstructor, construct, readSuperMember } from './classes';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import { invoke } from './functions';
import { knownItemsOf } from './literals';
import { declaredMembers, isOpaque, keysAt, lookUp, readProperty, type Access } from './properties';
import { union } from './union';
import {
  asArguments,
  asWritten,
  isNullish,
  mayBe,
  stringIn,
  UNDEFINED,
  UNKNOWN,
  type CallArgument,
  type Call,
  type FunctionValue,
  type Possibility,
  type Value,
} from './values';
import { readThis } from './variables';

type CallNode = ts.CallExpression | ts.TaggedTemplateExpression;

/** Follows a call expression or a tagged template. */
export function evaluateCall(node: CallNode, run: Execution): Value {
  const { ts } = run;
  const callee = withoutCasts(ts.isCallExpression(node) ? node.expression : node.tag, ts);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) return callSuperConstructor(argumentsOf(node, run), run);
  if (callee.kind === ts.SyntaxKind.ImportKeyword && ts.isCallExpression(node))
    return [{ kind: 'promise', value: run.interpreter.statics.moduleAt(node.arguments[0]), errors: [] }];
  if (ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee))
    return evaluateMethodCall(node, callee, run);
  const callees = evaluate(callee, run);
  return callValue(callees, { node, args: argumentsOf(node, run) }, run, callee);
}

/** Follows a `new` expression. */
export function evaluateNew(node: ts.NewExpression, run: Execution): Value {
  const classes = evaluate(node.expression, run);
  const call = { node, args: argumentsOf(node, run) };
  return run.either(asWritten(classes), (each) => construct(each, call, run));
}

/** Calls each function that a value may be. `written` is the expression that gave the value. */
export function callValue(callees: Value, call: Call, run: Execution, written?: ts.Expression): Value {
  const isOptional = isOptionalChain(call.node, run.ts);
  const callable = asWritten(callees).filter((each) => isOptional || !isNullish(each));
  return run.either(callable.length > 0 ? callable : UNKNOWN, (callee) => {
    switch (callee.kind) {
      case 'function':
        return invoke(callee, call, run);
      case 'library':
        return callLibrary(callee, call, run);
      case 'next':
        return callNext(callee, call, run);
      case 'response':
        return (
          callResponseMethod({ ...callee, method: undefined }, callee.method ?? '', call, run) ?? UNKNOWN
        );
      case 'resolve':
      case 'reject':
        return settle(callee, call, run);
      case 'literal':
        return UNDEFINED;
      default:
        return callUnknown(callee, call, run, written);
    }
  });
}

/** Calls a function that is given as an argument, such as the callback of `map` or `then`. */
export function callCallback(
  { value, node }: CallArgument,
  args: Value[],
  place: ts.Node,
  run: Execution,
): Value {
  return callValue(value, { node: node ?? place, args: asArguments(...args) }, run, node);
}

/** Calls a function that the source does not show. Unless its type is a library's, the handler is partly known. */
export function callUnknown(callee: Possibility, call: Call, run: Execution, written?: ts.Expression): Value {
  const { brokenImport, label } =
    callee.kind === 'unknown' ? callee : { brokenImport: undefined, label: undefined };
  const owner = written && !brokenImport ? run.interpreter.types.ownerOfFunction(written) : 'unknown';
  if (brokenImport) {
    run.giveUp(brokenImport.node, brokenImport.reason);
  } else if (owner === 'app' || (owner === 'unknown' && label !== 'library')) {
    const name = written ? ` of ${textOf(written).replace(/\s+/g, ' ').slice(-60)}` : '';
    run.giveUp(
      written ?? call.node,
      `the call${name} is not followed, as the source does not show what it runs`,
    );
  }
  const result = callLibraryMethod('', call, run);
  return brokenImport ? [callee, ...result.filter(({ kind }) => kind !== 'unknown')] : result;
}

function evaluateMethodCall(node: CallNode, callee: Access, run: Execution): Value {
  const isSuper = callee.expression.kind === run.ts.SyntaxKind.SuperKeyword;
  const holders = asWritten(isSuper ? readThis(node, run) : evaluate(callee.expression, run));
  const keys = asWritten(keysAt(callee, run));
  const args = argumentsOf(node, run);
  if (isSuper)
    return callMember(
      readSuperMember(callee, run),
      callee,
      stringIn(keys),
      { node, args, self: { value: holders } },
      run,
    );
  const isOptional = isOptionalChain(node, run.ts);
  const receivers = holders.filter((each) => isOptional || !isNullish(each));
  return run.either(receivers.length > 0 ? receivers : UNKNOWN, (holder) => {
    if (isNullish(holder)) return UNDEFINED;
    const call = { node, args, self: { value: [holder], node: callee.expression } };
    return run.either(keys.length > 0 ? keys : UNKNOWN, (key) => callMethod(holder, key, callee, call, run));
  });
}

function callMethod(
  holder: Possibility,
  key: Possibility,
  callee: Access,
  call: Call,
  run: Execution,
): Value {
  const name = stringIn([key]);
  const modelled = name === undefined ? undefined : callBuiltInMethod(holder, name, call, run);
  if (modelled) return modelled;
  // `createExpressServer` returns `any`, whose `use` would be taken for that of a middleware class.
  if (name === 'use' && isOpaque(holder) && run.session.options.isStartUp)
    return callLibraryMethod(name, call, run);
  if (isOpaque(holder) && !(holder.kind === 'unknown' && holder.brokenImport))
    return callMember(UNKNOWN, callee, name, call, run);
  const stored = lookUp(holder, key, run);
  const isGetter = stored.some(
    (each) => each.kind === 'function' && run.ts.isGetAccessorDeclaration(each.node),
  );
  return callMember(isGetter ? readProperty([holder], [key], callee, run) : stored, callee, name, call, run);
}

/** Calls a member. Where its value is not known, or may have been replaced, the type of its holder finds it. */
function callMember(
  members: Value,
  callee: Access,
  name: string | undefined,
  call: Call,
  run: Execution,
): Value {
  const isUnknown = (each: Possibility): boolean => each.kind === 'unknown' && !each.brokenImport;
  if (name === undefined || !(members.some(isUnknown) || mayBe(members, 'changed')))
    return callValue(members, call, run, callee);
  const known = asWritten(members).filter((each) => !isUnknown(each) && !isNullish(each));
  const declared = declaredMembers(callee, name, run);
  if (!declared && known.length === 0) return callLibraryMethod(name, call, run);
  const added = members.some(isUnknown) ? declared : declared?.filter(({ kind }) => kind === 'function');
  return callValue(union(known, added ?? []), call, run, callee);
}

/** The methods of the values that the interpreter has a model of; undefined for any other. */
function callBuiltInMethod(holder: Possibility, name: string, call: Call, run: Execution): Value | undefined {
  switch (holder.kind) {
    case 'promise':
      return callPromiseMethod([holder], name, call, run) ?? [holder];
    case 'array':
      return callArrayMethod(holder, name, call, run);
    case 'literal':
    case 'symbolic':
      return callLibraryMethod(name, call, run);
    case 'response':
      return name === 'bind' ? [holder] : callResponseMethod(holder, name, call, run);
    case 'function':
    case 'next':
      return callFunctionMethod(holder, name, call, run);
    default:
      return undefined;
  }
}

/** `call`, `apply` and `bind`. */
function callFunctionMethod(
  code: Possibility,
  name: string,
  { node, args }: Call,
  run: Execution,
): Value | undefined {
  const [self, ...others] = args;
  if (name === 'call') return callValue([code], { node, args: others, self }, run);
  if (name === 'apply')
    return callValue([code], { node, args: others[0] ? spread(others[0].value, run) : [], self }, run);
  if (name !== 'bind') return undefined;
  return [code.kind === 'function' ? bound(code, self?.value, others, run) : code];
}

function bound(
  code: FunctionValue,
  self: Value | undefined,
  args: CallArgument[],
  run: Execution,
): FunctionValue {
  const boundArguments = [...(code.boundArguments ?? []), ...args.map(({ value }) => value)];
  return {
    ...code,
    self: code.self ?? (run.ts.isArrowFunction(code.node) ? undefined : self),
    boundArguments,
  };
}

function argumentsOf(node: CallNode | ts.NewExpression, run: Execution): CallArgument[] {
  const { ts } = run;
  if (ts.isTaggedTemplateExpression(node)) {
    const spans = ts.isTemplateExpression(node.template) ? [...node.template.templateSpans] : [];
    return asArguments(UNKNOWN, ...spans.map(({ expression }) => evaluate(expression, run)));
  }
  const args: CallArgument[] = [];
  for (const argument of node.arguments ?? []) {
    const value = evaluate(argument, run);
    if (ts.isSpreadElement(argument))
      args.push(...spread(value, run).map((each) => ({ ...each, node: argument })));
    else args.push({ value, node: argument });
  }
  return args;
}

function spread(list: Value, run: Execution): CallArgument[] {
  const items = knownItemsOf(list);
  return items ? asArguments(...items) : [{ value: elementsOf(list, run), isSpread: true }];
}
