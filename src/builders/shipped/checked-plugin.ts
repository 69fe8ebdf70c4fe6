import { checkOptions, type Rules } from '../../support/option-rules';
import type { OperationBuilderPlugin, OperationContext } from '../core/plugins';

/** A shipped plugin. With faulty options it only reports them, so that they come with the build's other problems. */
export function checkedPlugin(
  name: string,
  order: number,
  optionObjects: readonly unknown[],
  rules: Rules,
  apply: (context: OperationContext) => void,
): OperationBuilderPlugin {
  const faults: string[] = [];
  for (const options of optionObjects)
    checkOptions(options, rules, (message) => faults.push(`${name}(): ${message}`));
  // Once for each build, which its base stands for, rather than once for each route.
  const reported = new WeakSet<object>();
  const report = ({ base, fail }: OperationContext): void => {
    if (!reported.has(base)) for (const fault of faults) fail(fault, 'invalid-option');
    reported.add(base);
  };
  return { name, order, apply: faults.length > 0 ? report : apply };
}
