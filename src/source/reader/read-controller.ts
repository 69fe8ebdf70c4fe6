import type ts from 'typescript';
import { unlessEmpty } from '../../support/json';
import type { Argument, ControllerEntry, HandlerEntry } from '../format';
import { docOf, parameterTexts, rulesOf, tagsOf, wordsOf, type ParsedComment } from './comments';
import type { Asking, Language } from './compilers/compiler';
import type { DecoratorOrigins, DecoratorUse } from './decorator-origins';
import { withAliasRules } from './types/alias-rules';
import { isDeclaredType, signatureTypes, writtenTypes } from './types/handler-types';
import type { Project } from './project';
import { decoratedMembers, type DecoratedMember } from './read-class';
import type { Part } from './types/reading';
import { readReturnedLiterals, type ReturnedLiterals } from './types/returned-literals';
import { declaredName, functionOf, instanceMembers, isHidden, literalValue } from './syntax';

const ROUTE_DECORATOR = /^(Get|Post|Put|Patch|Delete|Head|All|Method)$/;
const EXCHANGE_DECORATOR = /^(Req|Res|Ctx)$/;
const BINDING_DECORATOR = /^((Query|Header|Cookie)?Params?|Body(Param)?)$/;

/** A handler, with its types still the compiler's. */
export interface HandlerReading extends Pick<HandlerEntry, 'doc' | 'returnsText'> {
  key: string;
  node: ts.ClassElement;
  code: ts.FunctionLikeDeclaration;
  comment: ParsedComment | undefined;
  /** For each argument, the name of the decorator that gives it the request, the response or the context. */
  exchanges: (string | undefined)[];
  /** False for a decorated method that may be no route. It is read in case it is one, and not counted. */
  isCounted: boolean;
  arguments: Argument<Part>[];
  returns: Part;
  literals: ReturnedLiterals | undefined;
  annotations: ts.Node[];
  /** The classes that `@ResponseSchema` names, which may have no decorator to be found by. */
  namedClasses: ts.Expression[];
}

/** A controller and its handlers, those it inherits among them. */
export interface ControllerReading extends Omit<ControllerEntry, 'entry' | 'id'> {
  node: ts.ClassLikeDeclaration;
  handlers: HandlerReading[];
}

/** What the handlers of one controller share. */
export interface ControllerScope {
  project: Project;
  origins: DecoratorOrigins;
  /** The controller, then its ancestors. */
  lineage: ts.ClassLikeDeclaration[];
  /** The members of its instances, the nearest class winning. */
  members: ReadonlyMap<string, ts.ClassElement>;
  /** Types by the text of their annotation, which handlers often share. */
  annotated: Map<string, Part>;
}

/** Reads a class if it is a controller. An app may wrap the library's decorators, so either of two signs will do. */
export function* readController(
  node: ts.ClassLikeDeclaration,
  isBuilt: boolean,
  origins: DecoratorOrigins,
  project: Project,
): Asking<ControllerReading | undefined> {
  const { language, program } = project;
  const own = yield* origins.on(node);
  if (own.length === 0 && !isBuilt) return undefined;
  const lineage = yield* project.lineageOf(node);
  const decorated = (yield* program.all(
    lineage.map((owner) => decoratedMembers(owner, origins, language)),
  )).flat();
  const routes = new Set(decorated.filter(({ uses }) => uses.some(isRouteDecorator)).map(({ key }) => key));
  const mark = own.find(({ name }) => name.endsWith('Controller'));
  if (
    !isBuilt &&
    routes.size === 0 &&
    mark?.origin !== 'routing-controllers' &&
    !(mark && mayBeWrapped(decorated))
  )
    return undefined;

  const members = new Map(lineage.toReversed().flatMap((owner) => instanceMembers(owner, language)));
  const scope = { project, origins, lineage, members, annotated: new Map() };
  const handlers: HandlerReading[] = [];
  const undecorated = [...members].filter(
    ([, member]) => member.getSourceFile().isDeclarationFile && !isHidden(member, language),
  );
  for (const key of new Set([
    ...decorated.map((member) => member.key),
    ...undecorated.map(([name]) => name),
  ])) {
    const handler = yield* readHandlerSource(key, routes.has(key), scope);
    if (handler) handlers.push(handler);
  }
  return {
    node,
    name: declaredName(node) ?? '',
    decorated: handlers.map(({ key }) => key),
    recorded: handlers.map(({ key }) => key).filter((key) => routes.has(key)),
    label: mark?.origin && literalValue(mark.arguments[0], language)?.toString(),
    isBuilt: isBuilt || undefined,
    doc: docOf(project.commentOn(node)),
    handlers,
  };
}

function isRouteDecorator({ origin, name }: DecoratorUse): boolean {
  return origin === 'routing-controllers' && ROUTE_DECORATOR.test(name);
}

function mayBeWrapped(members: DecoratedMember[]): boolean {
  return members.some(({ uses }) => uses.some(({ origin }) => origin === undefined));
}

function* readHandlerSource(
  key: string,
  isRoute: boolean,
  scope: ControllerScope,
): Asking<HandlerReading | undefined> {
  const { project, members } = scope;
  const { language } = project;
  const node = members.get(key);
  const code = node && functionOf(node, language);
  if (!node || !code) return undefined;
  const parameters = [...code.parameters].filter((parameter) => declaredName(parameter) !== 'this');
  const names: string[][] = [];
  for (const parameter of parameters)
    names.push((yield* scope.origins.on(parameter)).map(({ name }) => name));
  // The type of `@Req()` or `@CurrentUser()` is no part of the API, and is not read.
  const bound = names.map((own) => !code.body || own.some((name) => BINDING_DECORATOR.test(name)));
  const written = [code.type, ...parameters.map((parameter) => parameter.type)];
  const wanted = [true, ...bound];
  // An inherited handler's annotations may name the base class's type parameters.
  const isAsWritten =
    node.parent === scope.lineage[0] &&
    !code.typeParameters &&
    written.every((type, index) => type ?? !wanted[index]);
  const [result = 'any', ...types] = isAsWritten
    ? yield* writtenTypes(
        written.map((type, index) => (wanted[index] ? type : undefined)),
        scope,
      )
    : yield* signatureTypes(key, code, scope);

  const comment = project.commentOn(node);
  const texts = parameterTexts(comment);
  const args: Argument<Part>[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const [name = '', own] = [declaredName(parameter), project.commentOn(parameter)];
    const rules = unlessEmpty({ ...rulesOf(comment, name), ...rulesOf(own) });
    args.push(
      bound[index]
        ? {
            type: types[index] ?? 'any',
            text: texts.get(name) ?? own?.text,
            default: literalValue(parameter.initializer, language),
            rules: yield* withAliasRules(rules, parameter.type, types[index], project),
          }
        : {},
    );
  }
  const uses = yield* scope.origins.on(node);
  return {
    key,
    node,
    namedClasses: uses.flatMap(({ name, arguments: [first] }) => (name === 'ResponseSchema' && first) || []),
    code,
    comment,
    exchanges: names.map((own) => own.find((name) => EXCHANGE_DECORATOR.test(name))),
    isCounted: isRoute || !isHidden(node, language),
    arguments: args,
    returns: result,
    literals: yield* readReturnedLiterals(code, project),
    annotations: written.flatMap((node, index) =>
      node && wanted[index] && mayLoseName([result, ...types][index], language) ? node : [],
    ),
    doc: docOf(comment),
    returnsText: wordsOf(tagsOf(comment, 'returns', 'return')[0]),
  };
}

function mayLoseName(part: Part | undefined, language: Language): boolean {
  return typeof part === 'object' && !isDeclaredType(part, language);
}
