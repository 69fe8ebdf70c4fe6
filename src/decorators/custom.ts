import { record, type AnyDecorator } from './store';

/** A user's own decorator. Its value may be left out when `{}` would do. */
export type Annotation<Value> = (
  ...value: object extends Value ? [value?: Value] : [value: Value]
) => AnyDecorator;

/**
 * Makes a decorator for classes, methods, parameters and properties, which plugins can look up.
 * Used with no argument, it records `{}`.
 */
export function createAnnotation<Value = object>(name: string): Annotation<Value> {
  const annotation = (value: unknown = {}): AnyDecorator => record(annotation, value);
  return Object.defineProperty(annotation, 'name', { value: name });
}

/** Makes one decorator of several, as if they were written one above the other. */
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
