import type ts from 'typescript';
import { unlessEmpty } from '../../support/json';
import type { Argument, HandlerEntry } from '../format';
import { docOf, parameterTexts, rulesOf, tagsOf, tagText, type ParsedComment } from './comments';
import type { Query, TypeScript } from './compilers/compiler';
import { firstArgumentOf, type DecoratorOrigins, type DecoratorUse } from './decorator-origins';
import { withAliasRules } from './types/alias-rules';
import { isDeclaredType } from './types/awaited';
import { handlerTypes } from './types/handler-types';
import type { Project } from './project';
import type { DecoratedMember } from './read-class';
import { schemaBehind } from './requests/inferred-types';
import type { Part } from './types/reading';
import { declaredName, functionOf, isHidden, literalValue, parametersOf } from './syntax';
import type { AnnotationTypes } from './types/annotation-types';

const HTTP_DECORATOR = /^(Req|Res|Ctx)$/;
const BINDING_DECORATOR = /^((Query|Header|Cookie)?Params?|Body(Param)?)$/;

/** A handler, with its types still the compiler's. */
export interface HandlerReading extends Pick<HandlerEntry, 'doc' | 'returnsText'> {
  key: string;
  node: ts.ClassElement;
  decorators: DecoratorUse[];
  code: ts.FunctionLikeDeclaration;
  comment: ParsedComment | undefined;
  /** For each argument, the name of the decorator that gives it the request, the response or the context. */
  httpDecorators: (string | undefined)[];
  /** False for a decorated method that may be no route. It is read in case it is one, and not counted. */
  isCounted: boolean;
  arguments: Argument<Part>[];
  returns: Part;
  /** The annotations that may name a type whose alias the checker drops. */
  annotations: ts.Node[];
  /** The classes that `@ResponseSchema` names, which may have no decorator to be found by. */
  namedClasses: ts.Expression[];
}

/** What reads the controllers of one project. */
export interface Readers {
  project: Project;
  origins: DecoratorOrigins;
  annotationTypes: AnnotationTypes;
}

/** What reads the handlers of one controller. */
export interface ControllerScope extends Readers {
  controller: ts.ClassLikeDeclaration;
}

/** Reads a member of a controller; undefined if it holds no function. */
export function* readHandler(
  { key, node, uses }: DecoratedMember,
  isRoute: boolean,
  scope: ControllerScope,
): Query<HandlerReading | undefined> {
  const { project, origins } = scope;
  const { ts } = project;
  const code = functionOf(node, ts);
  if (!code) return undefined;
  const parameters = parametersOf(code);
  const names = parameters.map((parameter) => origins.on(parameter).map(({ name }) => name));
  // The type of `@Req()` or `@CurrentUser()` is no part of the API, and is not read.
  const bound = parameters.map((parameter, index) =>
    !code.body || names[index]?.some((name) => BINDING_DECORATOR.test(name)) ? parameter : undefined,
  );
  const { result, parameters: types } = yield* handlerTypes({ key, node, code, bound }, scope);

  const comment = project.commentOn(node);
  const args = bound.map((parameter, index) =>
    parameter ? argumentOf(parameter, types[index] ?? 'any', comment, project) : {},
  );
  const annotations = mayLoseName(result, ts) && code.type ? [code.type] : [];
  for (const [index, argument] of args.entries()) {
    const annotation = bound[index]?.type;
    if (!annotation || typeof argument.type !== 'object') continue;
    argument.rules = yield* withAliasRules(argument.rules, annotation, argument.type, project);
    argument.inferredFrom = yield* schemaBehind(annotation, project);
    if (mayLoseName(argument.type, ts)) annotations.push(annotation);
  }
  return {
    key,
    node,
    decorators: uses,
    namedClasses: uses
      .filter(({ name }) => name === 'ResponseSchema')
      .flatMap((use) => firstArgumentOf(use, ts) ?? []),
    code,
    comment,
    httpDecorators: names.map((own) => own.find((name) => HTTP_DECORATOR.test(name))),
    isCounted: isRoute || !isHidden(node, ts),
    arguments: args,
    returns: result,
    annotations,
    doc: docOf(comment),
    returnsText: tagText(tagsOf(comment, 'returns', 'return')[0]),
  };
}

/** A parameter is described by its own comment, and by the tags for it in its handler's. */
function argumentOf(
  parameter: ts.ParameterDeclaration,
  type: Part,
  comment: ParsedComment | undefined,
  project: Project,
): Argument<Part> {
  const initial = literalValue(parameter.initializer, project.ts);
  const own = project.commentOn(parameter);
  if (!comment && !own) return { type, default: initial };
  const name = declaredName(parameter) ?? '';
  return {
    type,
    text: parameterTexts(comment).get(name) ?? own?.text,
    default: initial,
    rules: unlessEmpty({ ...rulesOf(comment, name), ...rulesOf(own) }),
  };
}

function mayLoseName(part: Part, ts: TypeScript): boolean {
  return typeof part === 'object' && !isDeclaredType(part, ts);
}
