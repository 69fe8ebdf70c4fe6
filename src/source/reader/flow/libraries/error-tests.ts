// The methods of texts, lists and regular expressions with which an error handler tests its error.
import { textOf } from '../../syntax';
import { callCallback } from '../interpreter/calls';
import type { Execution } from '../interpreter/execution';
import { symbolic, symbolicIn } from '../interpreter/symbolic';
import { stringIn, type Call, type Value } from '../interpreter/values';

/** The condition that a call such as `error.message.includes('duplicate')` stands for; undefined for any other call. */
export function testOnHandledError(
  name: string,
  { node, self, args }: Call,
  run: Execution,
): Value | undefined {
  const [argument, ...others] = args;
  if (!argument || others.length > 0) return undefined;
  const subject = symbolicIn(argument.value);
  if (name === 'test' && subject && self?.node && run.ts.isRegularExpressionLiteral(self.node))
    return symbolic({ kind: 'matches', of: subject, text: textOf(self.node) });

  const of = symbolicIn(self?.value);
  if (!of) return undefined;
  const text = stringIn(argument.value);
  if (text !== undefined && (name === 'startsWith' || name === 'endsWith' || name === 'includes'))
    return symbolic({ kind: name, of, text });
  // The elements of an error's list are alike, so the first stands for all. A result's may not be.
  if ((name === 'every' || name === 'some') && !run.session.options.isOnResult)
    return callCallback(argument, [symbolic({ kind: 'property', of, key: '0' })], node, run);
  return undefined;
}
