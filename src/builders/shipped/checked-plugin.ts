import { checkOptions, type Rules } from '../../model/option-rules';
import type { OperationBuilderPlugin, OperationContext } from '../plugins';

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
  const report = ({ fail }: OperationContext): void =>
    faults.forEach((fault) => fail(fault, 'invalid-option'));
  return { name, order, apply: faults.length > 0 ? report : apply };
}
