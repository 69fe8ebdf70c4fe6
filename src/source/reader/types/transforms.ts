import type ts from 'typescript';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import { declaredName, decoratorsOn, isFunctionNode, resultsOf, textOf, unwrapped } from '../syntax';
import { resultOf } from './properties';
import { simpleShape } from './read-type';
import type { Part } from './reading';

/** The property that a `@Transform` decorates. */
interface TransformSubject {
  /** The name that the transform function gives the value. */
  name: string;
  type: Part;
  project: Project;
}

/** The type that a property has after its `@Transform`; undefined if it has none that runs for a response. */
export function* transformedType(member: ts.Node, type: Part, project: Project): Query<Part | undefined> {
  const { ts, program } = project;
  const [call, ...others] = decoratorsOn(member, ts)
    .map(({ expression }) => expression)
    .filter((each) => ts.isCallExpression(each))
    .filter(({ expression, arguments: [, options] }) => {
      const isOnlyForRequests = options && /toClassOnly:\s*true/.test(textOf(options));
      return /(^|\.)Transform$/.test(textOf(expression)) && !isOnlyForRequests;
    });
  const [written] = call?.arguments ?? [];
  if (!written) return undefined;
  if (others.length > 0) return 'any';
  const checked = yield* resultOf(yield* program.query('getTypeAtLocation', written), project);
  if (checked && simpleShape(checked, ts) !== 'any') return checked;

  // class-transformer types the value as any, so the code is read again with the property's own type.
  const [named] = isFunctionNode(written, ts) ? [written] : yield* project.declarationsNamedBy(written);
  const code = named && ts.isVariableDeclaration(named) ? named.initializer : named;
  if (!code || !isFunctionNode(code, ts)) return 'any';
  const subject = { name: nameOfValue(code, project), type, project };
  return yield* commonType(resultsOf(code, ts), subject);
}

/** `value` for `({ value }) =>`, and `params.value` for `(params) =>`. */
function nameOfValue({ parameters: [first] }: ts.FunctionLikeDeclaration, { ts }: Project): string {
  if (!first || !ts.isObjectBindingPattern(first.name)) return `${first && declaredName(first)}.value`;
  const element = [...first.name.elements].find(
    ({ name, propertyName = name }) => textOf(propertyName) === 'value',
  );
  return (element && declaredName(element)) ?? '';
}

/** The type that all branches share, or `any`. A branch that only passes on null or undefined is ignored. */
function* commonType(branches: ts.Expression[], subject: TransformSubject): Query<Part> {
  const types = new Set<Part>();
  for (const branch of branches) types.add(yield* typeOf(branch, subject));
  const { ts } = subject.project;
  const shapeOf = (part: Part): unknown =>
    typeof part === 'string' ? part : (simpleShape(part, ts) ?? part);
  const present = [...types].filter((part) => shapeOf(part) !== 'null' && shapeOf(part) !== 'undefined');
  return new Set(present.map(shapeOf)).size === 1 && present[0] ? present[0] : 'any';
}

function* typeOf(expression: ts.Expression, subject: TransformSubject): Query<Part> {
  const { project } = subject;
  const { ts, program } = project;
  const node = unwrapped(expression, ts, false);
  if (textOf(node) === subject.name)
    return typeof subject.type === 'string'
      ? subject.type
      : yield* program.query('getNonNullableType', subject.type);
  const checked = yield* program.query('getTypeAtLocation', node);
  const shape = simpleShape(checked, ts);
  if (typeof shape === 'object' && shape.kind === 'literal')
    return typeof shape.value as 'string' | 'number' | 'boolean';
  if (shape !== 'any') return checked;
  if (ts.isConditionalExpression(node)) return yield* commonType([node.whenTrue, node.whenFalse], subject);
  if (ts.isBinaryExpression(node)) {
    const isGuard = node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
    return yield* commonType(isGuard ? [node.right] : [node.left, node.right], subject);
  }
  if (ts.isCallExpression(node)) {
    const result = yield* resultOf(yield* typeOf(node.expression, subject), project);
    return result && !(result.flags & ts.TypeFlags.TypeParameter) ? result : 'any';
  }
  if (!ts.isPropertyAccessExpression(node)) return 'any';
  const holder = yield* typeOf(node.expression, subject);
  const present = typeof holder === 'string' ? undefined : yield* program.query('getNonNullableType', holder);
  const property = present && (yield* program.query('getPropertyOfType', present, node.name.text));
  return property ? yield* program.query('getTypeOfSymbol', property) : 'any';
}
