// The app's callbacks that the framework runs before a handler: checkers, parameter decorators and upload filters.
import type ts from 'typescript';
import type { DecoratorUse } from '../decorator-origins';
import { effectsOf, joinEffects, passedIn, unresolvedIn, type EffectsReading } from './effects';
import { applyDecorator } from './interpreter/decorators';
import type { Interpreter } from './interpreter/interpreter';
import { asWritten, objectWith, UNKNOWN, type Value } from './interpreter/values';
import { wrappedBy } from './libraries/library-calls';
import { requestOf } from './libraries/response';
import type { ErrorReading, RaisedErrors } from './raised-errors';

/** The `Action` that routing-controllers gives them. */
const ACTION: Value = [
  objectWith(
    {
      request: requestOf('express'),
      response: [{ kind: 'response', server: 'express' }],
      context: [{ kind: 'response', server: 'koa' }],
    },
    true,
  ),
];

/** Reads what those callbacks can raise. */
export class RequestCallbacks {
  constructor(
    private readonly interpreter: Interpreter,
    private readonly errors: RaisedErrors,
  ) {}

  /** A callback that is given the `Action`, such as `authorizationChecker`. `place` is where it is set. */
  ofActionCallback(callback: Value, place: ts.Node, origin?: ErrorReading['origin']): EffectsReading {
    const functions = asWritten(callback).flatMap((each) =>
      each.kind === 'library' ? wrappedBy(each) : each,
    );
    return joinEffects(
      functions.map((each) => {
        if (each.kind === 'function')
          return effectsOf(this.interpreter.call(each, [ACTION, UNKNOWN]), this.errors, origin);
        if (each.kind !== 'unknown' || each.label === 'library') return {};
        return {
          unresolved: [
            each.brokenImport ?? { node: place, reason: 'the source does not show which function this is' },
          ],
        };
      }),
    );
  }

  /** A decorator on a handler's parameter. */
  ofParameterDecorator({ origin, name, expression }: DecoratorUse): EffectsReading[] {
    if (origin !== undefined && !name.startsWith('UploadedFile')) return [];
    const { effects } = this.interpreter.run(expression, { isStartUp: true }, (run) =>
      applyDecorator(expression, run),
    );
    const callbacks = effects.flatMap((effect) => {
      if (effect.kind !== 'call') return [];
      const [first = [], second = []] = effect.args;
      if (effect.callee.name.startsWith('UploadedFile'))
        return this.ofUploadOptions(fieldOf(second, 'options'));
      if (effect.callee.name !== 'createParamDecorator') return [];
      return this.ofActionCallback(fieldOf(first, 'value'), effect.node, 'parameter-decorator');
    });
    return [...callbacks, joinEffects([{ unresolved: unresolvedIn(effects) }])];
  }

  /** Multer's options, whose `fileFilter` refuses a file by passing an error to its callback. */
  ofUploadOptions(options: Value): EffectsReading {
    const filters = fieldOf(options, 'fileFilter').filter((each) => each.kind === 'function');
    return joinEffects(
      filters.map((filter) => {
        const { effects } = this.interpreter.call(filter, [
          UNKNOWN,
          UNKNOWN,
          [{ kind: 'next', server: 'express' }],
        ]);
        const raises = this.errors
          .of(passedIn(effects))
          .map((error): ErrorReading => ({ ...error, origin: 'file-filter' }));
        return { raises, unresolved: unresolvedIn(effects) };
      }),
    );
  }
}

/** A field of an object of options; empty if it is not set. */
export function fieldOf(options: Value, key: string): Value {
  return options.flatMap((each) => (each.kind === 'object' && each.fields.get(key)) || []);
}
