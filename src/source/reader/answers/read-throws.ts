import type ts from 'typescript';
import { append } from '../../../support/lists';
import { compareText } from '../../../support/names';
import type { Thrown } from '../../format';
import { tagsOf, wordsOf, type ParsedComment } from '../comments';
import type { Asking, Language } from '../compilers/compiler';
import type { Project } from '../project';
import type { ControllerScope } from '../read-controller';
import { simpleShape } from '../types/read-type';
import { declaredName, functionOf, initializerOf, instanceMembers, isClassNode, walkSyntax } from '../syntax';

type Status = Thrown['status'];

/** The library ships only declarations of these, with no status in them. */
const LIBRARY_ERRORS = new Map<string | undefined, number>([
  ['BadRequestError', 400],
  ['UnauthorizedError', 401],
  ['ForbiddenError', 403],
  ['NotFoundError', 404],
  ['MethodNotAllowedError', 405],
  ['NotAcceptableError', 406],
  ['UnprocessableEntityError', 422],
  ['InternalServerError', 500],
]);

/**
 * The statuses of the `HttpError`s that a handler throws, itself or in methods of its controller, and those
 * that `@throws` names. Services are not followed: nearly every handler would then get every status.
 */
export function* readThrows(
  handler: ts.Node,
  comment: ParsedComment | undefined,
  scope: ControllerScope,
): Asking<Thrown[] | undefined> {
  const { project } = scope;
  const texts = new Map<Status, string[]>();
  for (const error of scope.mayThrow ? thrownIn(handler, scope) : []) {
    const status = yield* statusOfError(error, project);
    if (status) texts.set(status, []);
  }
  for (const tag of tagsOf(comment, 'throws')) {
    const [, name = '', words] = /^\{?([\w$]+)\}?\s*([^]*)/.exec(tag) ?? [];
    const status = yield* statusOfName(name, handler, project);
    if (status) append(texts, status, wordsOf(words) ?? '');
  }
  const sorted = [...texts].sort(([a], [b]) => compareText(String(a), String(b)));
  return sorted.length > 0
    ? sorted.map(([status, words]) => ({ status, text: words.filter(Boolean).join('\n\n') || undefined }))
    : undefined;
}

function thrownIn(
  handler: ts.Node,
  { project: { language }, members, lineage }: ControllerScope,
): ts.Expression[] {
  const { ThisKeyword, SuperKeyword } = language.SyntaxKind;
  const errors: ts.Expression[] = [];
  const reached = new Set([handler]);
  const enter = (node: ts.Node): boolean => {
    if (language.isThrowStatement(node)) errors.push(node.expression);
    if (language.isCallExpression(node) && language.isPropertyAccessExpression(node.expression)) {
      const { expression: target, name } = node.expression;
      const [argument] = node.arguments;
      const inherited =
        target.kind === SuperKeyword
          ? lineage.slice(1).flatMap((owner) => instanceMembers(owner, language))
          : [];
      const method =
        target.kind === ThisKeyword
          ? members.get(name.text)
          : inherited.findLast(([key]) => key === name.text)?.[1];
      if (method) reached.add(method);
      if (name.text === 'reject' && argument) errors.push(argument);
    }
    return !isSwallowed(node, language);
  };
  for (const member of reached) {
    const body = functionOf(member, language)?.body;
    if (body && enter(body)) walkSyntax(body, enter);
  }
  return errors;
}

/** Whether a node is the block of a `try` whose `catch` does not throw its error on. */
function isSwallowed(node: ts.Node, language: Language): boolean {
  const { parent } = node;
  if (!language.isTryStatement(parent) || parent.tryBlock !== node || !parent.catchClause) return false;
  const { variableDeclaration, block } = parent.catchClause;
  const caught = variableDeclaration && declaredName(variableDeclaration);
  let rethrows = false;
  walkSyntax(block, (each) => {
    rethrows ||=
      language.isThrowStatement(each) &&
      language.isIdentifier(each.expression) &&
      each.expression.text === caught;
  });
  return !rethrows;
}

function* statusOfError(error: ts.Expression, project: Project): Asking<Status | undefined> {
  const node = yield* project.classOf(yield* project.program.ask('getTypeAtLocation', error));
  const given = project.language.isNewExpression(error) ? error.arguments : undefined;
  return node && (yield* statusOfClass(node, [...(given ?? [])], project));
}

function* statusOfName(name: string, place: ts.Node, project: Project): Asking<Status | undefined> {
  if (/^[1-5]\d\d$/.test(name)) return Number(name);
  const declaration = yield* project.declarationOf(
    yield* project.targetOf(yield* project.program.resolveName(name, place)),
  );
  const isKnown = declaration && isClassNode(declaration, project.language);
  return isKnown ? yield* statusOfClass(declaration, [], project) : LIBRARY_ERRORS.get(name);
}

/** Follows the constructors' arguments up to the library's class. Undefined if the class is no `HttpError`. */
function* statusOfClass(
  node: ts.ClassLikeDeclaration,
  given: (ts.Expression | undefined)[],
  project: Project,
): Asking<Status | undefined> {
  const { language } = project;
  let values = given;
  let ownCode: ts.Expression | undefined;
  for (const owner of yield* project.lineageOf(node)) {
    const name = declaredName(owner);
    const isLibrary = project.locate(owner).file.startsWith('routing-controllers/');
    if (isLibrary && (name === 'HttpError' || LIBRARY_ERRORS.has(name))) {
      return ownCode
        ? yield* statusIn(ownCode, project)
        : (LIBRARY_ERRORS.get(name) ?? (yield* statusIn(values[0], project)));
    }
    const field = new Map(instanceMembers(owner, language)).get('httpCode');
    ownCode ??= field && initializerOf(field);
    values = superArguments(owner, values, language);
  }
  return undefined;
}

/** What a class hands to its parent's constructor, with its own parameters replaced by what they were given. */
function superArguments(
  node: ts.ClassLikeDeclaration,
  given: (ts.Expression | undefined)[],
  language: Language,
): (ts.Expression | undefined)[] {
  const constructor = [...node.members].findLast((member) => language.isConstructorDeclaration(member));
  if (!constructor) return given;
  let passed: ts.Expression[] = [];
  walkSyntax(constructor, (each) => {
    if (language.isCallExpression(each) && each.expression.kind === language.SyntaxKind.SuperKeyword)
      passed = [...each.arguments];
  });
  const parameters = [...constructor.parameters];
  return passed.map((argument) => {
    const index = parameters.findIndex(
      (each) => language.isIdentifier(argument) && declaredName(each) === argument.text,
    );
    return index < 0 ? argument : (given[index] ?? parameters[index]?.initializer);
  });
}

function* statusIn(expression: ts.Expression | undefined, { program, language }: Project): Asking<Status> {
  const shape = expression && simpleShape(yield* program.ask('getTypeAtLocation', expression), language);
  const value = typeof shape === 'object' && shape.kind === 'literal' ? String(shape.value) : '';
  return /^[1-5]\d\d$/.test(value) ? Number(value) : 'default';
}
