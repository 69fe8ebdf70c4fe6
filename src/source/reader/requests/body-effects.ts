// The entry points of this folder for the reader of middleware: what a middleware does to requests and results.
import type ts from 'typescript';
import { unlessEmpty } from '../../../support/json';
import type { SourceType } from '../../format';
import type { MiddlewareEffects } from '../../middleware-effects';
import { joinEffects, type EffectsReading } from '../flow/effects';
import type { Effect } from '../flow/interpreter/execution';
import type { Possibility } from '../flow/interpreter/values';
import type { Project } from '../project';
import { textOf } from '../syntax';
import type { Part } from '../types/reading';
import { libraryBehind, libraryEffects, type LibraryEffects } from './library-middleware';
import { validationsIn } from './validations';

/** The effects of a middleware that a library made; undefined for any other. `argument` is how it is written. */
export function effectsOfLibrary(
  value: Possibility,
  argument: ts.Node,
  project: Project,
): LibraryEffects | undefined {
  const library = value.kind === 'library' ? value : libraryBehind(argument, project);
  if (!library) return undefined;
  const effects = libraryEffects(library);
  // What `app.use` mounts is not seen at run time, so the source must show that it is described.
  const isDescribed = /^(\w+\.)?describeMiddleware\(/.test(textOf(argument));
  return isDescribed ? { ...effects, unreadPackage: undefined } : effects;
}

/** The effects of the app's own middleware, with those of the libraries that it validates with or delegates to. */
export function withLibraryCalls(
  own: EffectsReading,
  effects: readonly Effect[],
  project: Project,
): LibraryEffects {
  const calls = effects.filter((effect) => effect.kind === 'call');
  const delegates = calls.filter(({ callee }) => callee.call).map(({ callee }) => libraryEffects(callee));
  return {
    ...delegates.reduce((all, each) => ({ ...all, ...each }), {}),
    ...joinEffects([own, ...delegates]),
    validates: unlessEmpty(validationsIn(calls, project)),
  };
}

/** The types that must be read before a middleware's effects are written. */
export function typesInBodyEffects({ resultBranches = [], validates = [] }: MiddlewareEffects<Part>): Part[] {
  const envelopes = resultBranches.flatMap(({ sends }) => (typeof sends === 'object' ? sends : []));
  return [...envelopes, ...validates].map(({ type }) => type);
}

/** A middleware's effects on requests and results, in the form of the types file. */
export function writeBodyEffects(
  { resultBranches, validates, parsesJson, isGuard, unreadPackage }: MiddlewareEffects<Part>,
  write: (type: Part) => SourceType,
): MiddlewareEffects {
  return {
    resultBranches: resultBranches?.map(({ when, sends }) => ({
      when,
      sends: typeof sends === 'object' ? { ...sends, type: write(sends.type) } : sends,
    })),
    validates: validates?.map((each) => ({ ...each, type: write(each.type) })),
    parsesJson,
    isGuard,
    unreadPackage,
  };
}
