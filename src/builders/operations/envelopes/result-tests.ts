import { isBinary, isOpen, kindOf } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import type { Route } from '../../../scanner/route';
import type { ResultKind, ResultTest } from '../../../source/middleware-effects';
import { lineage } from '../../../support/class';
import { getOwn } from '../../../support/json';
import type { OperationContext } from '../../core/plugins';

/** One thing that an interceptor can be given: no value, null, or a value with a schema. */
export type Result = 'undefined' | 'null' | Schema;

/** Whether a condition holds; undefined if it holds for some values or requests only. */
type Verdict = boolean | undefined;

/** Evaluates an interceptor's condition for a result that is sent with a status. */
export function holdsFor(
  test: ResultTest,
  result: Result,
  status: number,
  context: OperationContext,
): Verdict {
  return evaluate(test, context.route, (leaf) => {
    if (leaf.test === 'status') return leaf.min <= status && status <= leaf.max;
    if (typeof result === 'string') return holdsForEmpty(leaf, result, context.route);
    const options = context.contentOf(result)['x-oneOf'] ?? [result];
    const verdicts = new Set(options.map((option) => holdsForValue(leaf, option, context)));
    return verdicts.size === 1 ? [...verdicts][0] : undefined;
  });
}

/** Evaluates an interceptor's condition for a result of `undefined` or `null`. */
export function holdsForEmpty(test: ResultTest, empty: 'undefined' | 'null', route: Route): Verdict {
  return evaluate(test, route, (leaf) => {
    if (leaf.test === 'status') return undefined;
    return leaf.test === 'kind' && leaf.among.includes(empty);
  });
}

/** Evaluates the operators and the tests of the path. `evaluateLeaf` decides the tests of the response. */
function evaluate(test: ResultTest, route: Route, evaluateLeaf: (leaf: ResultTest) => Verdict): Verdict {
  const evaluatePart = (part: ResultTest): Verdict => evaluate(part, route, evaluateLeaf);
  switch (test.test) {
    case 'not': {
      const verdict = evaluatePart(test.of);
      return verdict === undefined ? undefined : !verdict;
    }
    case 'all':
      return combine(test.of.map(evaluatePart), false);
    case 'any':
      return combine(test.of.map(evaluatePart), true);
    case 'path':
      return matchesPath(test, route.path);
    case 'unknown':
      return undefined;
    default:
      return evaluateLeaf(test);
  }
}

/** `&&` is decided by any false operand, and `||` by any true one. */
function combine(verdicts: Verdict[], deciding: boolean): Verdict {
  if (verdicts.includes(deciding)) return deciding;
  return verdicts.includes(undefined) ? undefined : !deciding;
}

function matchesPath({ text, isPrefix }: { text: string; isPrefix: boolean }, template: string): Verdict {
  const [fixed = ''] = template.split('{');
  if (isPrefix && fixed.startsWith(text)) return true;
  if (fixed === template) return template === text;
  return text.startsWith(fixed) ? undefined : false;
}

function holdsForValue(test: ResultTest, result: Schema, context: OperationContext): Verdict {
  const kind = kindOfResult(result, context);
  if (kind === undefined) return undefined;
  if (test.test === 'kind') return test.among.includes(kind);
  if (test.test === 'instance') {
    const model = context.modelOf(result.allOf?.[0] ?? result);
    return model !== undefined && lineage(model).some(({ name }) => name === test.className);
  }
  if (test.test === 'property') return kind === 'object' && hasProperty(context.contentOf(result), test.key);
  // What is left is a test for truthiness, which 0, '' and false fail.
  return kind === 'object' || kind === 'array' || kind === 'binary' ? true : undefined;
}

function kindOfResult(result: Schema, { contentOf }: OperationContext): ResultKind | undefined {
  const content = contentOf(result);
  if (isBinary(content)) return 'binary';
  return isOpen(content) ? undefined : (kindOf(content.type) as ResultKind | undefined);
}

function hasProperty({ properties, required, additionalProperties }: Schema, key: string): Verdict {
  if (required?.includes(key)) return true;
  return !properties || getOwn(properties, key) || additionalProperties ? undefined : false;
}
