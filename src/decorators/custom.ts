import { record, type AnyDecorator } from './store';

/** A decorator that `createAnnotation` made. Its argument is optional when `{}` is a valid value. */
export type Annotation<Value> = (
  ...value: object extends Value ? [value?: Value] : [value: Value]
) => AnyDecorator;

/**
 * Creates your own decorator for classes, methods, parameters and properties. A plugin reads its value with
 * `findAnnotation`. Used without an argument, it records `{}`.
 */
export function createAnnotation<Value = object>(name: string): Annotation<Value> {
  const annotation = (value: unknown = {}): AnyDecorator => record(annotation, value);
  return Object.defineProperty(annotation, 'name', { value: name });
}

/** Combines several decorators, from any library, into one. They apply as if they were written one above the other. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- routing-controllers types its decorators so
export function composeDecorators(...decorators: Function[]): AnyDecorator {
  return (target, key, detail) => {
    const onClass = key === undefined && detail === undefined;
    let replaced: unknown;
    for (const decorator of decorators.toReversed()) {
      const args = onClass ? [replaced ?? target] : [target, key, replaced ?? detail];
      const result: unknown = Reflect.apply(decorator, undefined, args);
      if (result && typeof detail !== 'number') replaced = result;
    }
    return replaced as void;
  };
}
