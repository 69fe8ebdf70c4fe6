import { getOwn, isObject } from '../../../support/json';
import type { OperationNode } from '../../graph/operation';
import { isNamed } from '../../requests/endpoints';
import { isWithin, type Field } from '../../requests/fields';
import { readFiles } from '../../requests/files';
import { copyValue } from '../../requests/input';

type Values = Readonly<Record<string, unknown>>;

/** The option `values`, by operation and field. It only hands out copies, so the caller's object is never written to. */
export class GivenValues {
  private readonly byOperation = new Map<OperationNode, Map<Field, unknown>>();
  private readonly withOwnEntry = new Set<OperationNode>();

  constructor(values: Values, operations: OperationNode[]) {
    const hasBodyField = ({ fields }: OperationNode): boolean =>
      fields.some(({ name, address }) => name === 'body' && address.length > 1);
    const anyHasBodyField = operations.some(hasBodyField);
    for (const operation of operations) {
      const entry = Object.entries(values).find(([key]) => isNamed(operation, key))?.[1];
      const own = isObject(entry) ? entry : {};
      if (isObject(entry)) this.withOwnEntry.add(operation);
      const given = operation.fields.flatMap((field): [Field, unknown][] => {
        const value = lookUp(own, field, hasBodyField(operation)) ?? lookUp(values, field, anyHasBodyField);
        return value === undefined ? [] : [[field, value]];
      });
      this.byOperation.set(operation, new Map(given));
    }
  }

  /** Whether `values` names an operation, which allows one that would be held back. */
  allows(operation: OperationNode): boolean {
    return this.withOwnEntry.has(operation);
  }

  /** Whether `values` has a field, or an object or list that the field is in. */
  covers(operation: OperationNode, field: Field): boolean {
    return [...(this.byOperation.get(operation)?.keys() ?? [])].some(({ address }) =>
      isWithin(field.address, address),
    );
  }

  /** Each field with the value that is written for it, which may be a function. */
  entries(): [Field, unknown][] {
    return [...this.byOperation.values()].flatMap((given) => [...given]);
  }

  /** The values for one request. Each function among them is called. */
  async resolve(operation: OperationNode): Promise<Map<Field, unknown>> {
    const resolved = new Map<Field, unknown>();
    for (const [field, written] of this.byOperation.get(operation) ?? []) {
      const value: unknown = typeof written === 'function' ? await written() : written;
      if (value !== undefined) resolved.set(field, copyValue(await readFiles(value)));
    }
    return resolved;
  }
}

/** The key `body` means the whole request body, unless a field has that name. */
function lookUp(values: Values, { address, label, name }: Field, hasBodyField: boolean): unknown {
  if (typeof address.at(-1) === 'number' || (address.length === 1 && hasBodyField)) return undefined;
  const [first, second] = address[0] === 'path' ? [name, label] : [label, name];
  return getOwn(values, first) ?? getOwn(values, second);
}
