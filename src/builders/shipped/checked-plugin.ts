import { checkOptions, type Rules } from '../../support/option-rules';
import type { OperationBuilderPlugin, OperationContext } from '../core/plugins';

/** Makes a plugin that checks its options. If they are invalid it only reports that, with the build's other problems. */
export function checkedPlugin(
  name: string,
  order: number,
  optionObjects: readonly unknown[],
  rules: Rules,
  apply: (context: OperationContext) => void,
): OperationBuilderPlugin {
  const problems: string[] = [];
  for (const options of optionObjects)
    checkOptions(options, rules, (message) => problems.push(`${name}(): ${message}`));
  // Report once per build, not once per route. Each build has a `base` object of its own.
  const reported = new WeakSet<object>();
  const report = ({ base, fail }: OperationContext): void => {
    if (!reported.has(base)) for (const problem of problems) fail(problem, 'invalid-option');
    reported.add(base);
  };
  return { name, order, apply: problems.length > 0 ? report : apply };
}
