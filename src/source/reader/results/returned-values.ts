import type ts from 'typescript';
import { LIMITS } from '../../../support/limits';
import { valueOfProperty, type Assignments } from '../assignments';
import type { Callee, CodeIndex } from '../code-index';
import type { Query } from '../compilers/compiler';
import { annotationOf } from '../declarations';
import type { WrittenBody } from '../flow/interpreter/state';
import { nullishLiteral } from '../nullability/guards';
import type { Nullability } from '../nullability/nullability';
import type { Project } from '../project';
import { declaredName, isFunctionNode, resultsOf, textOf, unwrapped } from '../syntax';
import type { AnnotationTypes } from '../types/annotation-types';
import { objectPropertiesOf } from './interface-literals';
import { builtInCall, returnsCallbackResult } from './library-calls';
import { returnedArguments } from './returned-arguments';
import { traceOnce, type ResultPlace } from './place';
import {
  allValuesOf,
  elementValuesIn,
  propertyValuesIn,
  typedValuesIn,
  UNKNOWN,
  type HandlerValues,
  type ReturnedValue,
  type TypedValue,
} from './values';

/**
 * When an expression's type is queried. A variable's type is that of its values, and a property's is part of its
 * literal's. Not querying them spares the checker most of the code that is traced.
 */
type Typing = 'always' | 'unless a variable' | 'never';

/** What the tracer looks things up in. */
export interface TracerTools {
  index: CodeIndex;
  assignments: Assignments;
  nullability: Nullability;
  annotationTypes: AnnotationTypes;
}

/** Traces what handlers return back to where it is made: through variables, calls, callbacks, literals and casts. */
export class ReturnedValues {
  /** The return types of the functions that were passed, which may name a type whose alias the checker drops. */
  readonly annotations: ts.TypeNode[] = [];
  private readonly traced = new Map<ts.Node, ReturnedValue[]>();
  /** The values whose types are needed if they prove to be part of a result. */
  private readonly untyped = new Map<TypedValue, ResultPlace>();

  constructor(
    private readonly project: Project,
    private readonly tools: TracerTools,
  ) {}

  /** The values that each handler returns or sends. Their types are queried in one batch. */
  of(handlers: (Callee & { bodies?: WrittenBody[] })[]): HandlerValues[] {
    const values = handlers.map(({ node, self, bodies = [] }) => {
      const place = { self, depth: 0, traced: this.traced };
      return {
        returned: resultsOf(node, this.project.ts).flatMap((result) => this.traceWithNullish(result, place)),
        sent: bodies
          .filter(({ type }) => typeof type !== 'string')
          .map(({ type, node: body }) => ({ type, values: body ? this.trace(body, place) : [UNKNOWN] })),
      };
    });
    const queries = typedValuesIn(values.flatMap(allValuesOf)).flatMap((value) => {
      const place = this.untyped.get(value);
      return place || value.key !== undefined ? [this.queryType(value, place?.self)] : [];
    });
    this.project.program.run(queries);
    return values;
  }

  /** For a whole result or an element. The nullability of a property is kept on its declaration. */
  private traceWithNullish(expression: ts.Expression, place: ResultPlace): ReturnedValue[] {
    const hidden = this.tools.nullability.ofExpression(expression);
    return [
      ...this.trace(expression, place, 'always'),
      ...hidden.map((type) => ({ kind: 'leaf' as const, type })),
    ];
  }

  private trace(
    expression: ts.Expression,
    outer: ResultPlace,
    typing: Typing = 'unless a variable',
  ): ReturnedValue[] {
    const { ts } = this.project;
    const node = unwrapped(expression, ts, false);
    const place = { ...outer, depth: outer.depth + 1 };
    if (ts.isAwaitExpression(node)) return this.trace(node.expression, outer, typing);
    // The checker reduces `a ? full : brief` to the narrower type, so each branch is traced alone.
    if (ts.isConditionalExpression(node))
      return [node.whenTrue, node.whenFalse].flatMap((branch) =>
        this.trace(branch, place, typing === 'never' ? 'always' : typing),
      );
    const value: TypedValue = { kind: 'typed', node, type: 'any', origins: [] };
    const isLiteral = ts.isObjectLiteralExpression(node);
    if (place.depth <= LIMITS.callDepth) {
      if (isLiteral) this.traceProperties(value, node, place);
      else value.origins = this.originsOf(value, place);
    }
    if (isLiteral || typing === 'always' || (typing !== 'never' && !this.hasTypeOfOrigins(value)))
      this.untyped.set(value, place);
    return [value];
  }

  /** Whether a value is a variable with no annotation, all of whose values are known. */
  private hasTypeOfOrigins({ node, origins }: TypedValue): boolean {
    const declaration = this.tools.index.declarationOf(node);
    return (
      declaration !== undefined &&
      !annotationOf(declaration) &&
      origins.length > 0 &&
      !origins.includes(UNKNOWN)
    );
  }

  private *queryType(value: TypedValue, self: Callee['self']): Query<void> {
    const type = yield* this.tools.annotationTypes.ofExpression(value.node, self);
    if (value.key === undefined) value.type = type;
    else if (typeof type !== 'string')
      value.type = (yield* this.project.program.typeOfProperty(type, value.key)) ?? 'any';
  }

  private traceProperties(value: TypedValue, literal: ts.ObjectLiteralExpression, place: ResultPlace): void {
    const { ts } = this.project;
    value.properties = new Map();
    value.spreads = [];
    for (const property of literal.properties) {
      const [key, initializer] = [declaredName(property), valueOfProperty(property, ts)];
      if (key !== undefined && initializer)
        value.properties.set(key, this.trace(initializer, place, 'never'));
      if (ts.isSpreadAssignment(property))
        value.spreads.push(...this.trace(property.expression, place, 'never'));
    }
  }

  private originsOf(value: TypedValue, place: ResultPlace): ReturnedValue[] {
    const { ts } = this.project;
    const { node } = value;
    const uncast = unwrapped(node, ts);
    // A cast may know better than the type that it overrides, so both are kept.
    if (uncast !== node)
      return [...this.trace(uncast, place), ...(ts.isNonNullExpression(node) ? [] : [UNKNOWN])];
    if (ts.isIdentifier(node)) return this.originsOfVariable(value, place);
    if (ts.isCallExpression(node)) {
      value.isProjection = this.project.orms.isProjection(node);
      const origins = this.originsOfCall(node, place);
      value.isLibraryCall = origins.length === 0;
      return origins;
    }
    if (ts.isArrayLiteralExpression(node))
      return [
        this.arrayOf([...node.elements], place, !node.elements.some((each) => ts.isSpreadElement(each))),
      ];
    if (ts.isPropertyAccessExpression(node) && node.expression.kind !== ts.SyntaxKind.ThisKeyword)
      return propertyValuesIn(this.trace(node.expression, place), node.name.text);
    if (ts.isElementAccessExpression(node))
      return [{ kind: 'element', of: this.trace(node.expression, place) }];
    const { QuestionQuestionToken, BarBarToken } = ts.SyntaxKind;
    if (ts.isBinaryExpression(node) && [QuestionQuestionToken, BarBarToken].includes(node.operatorToken.kind))
      return [...this.trace(node.left, place), ...this.trace(node.right, place)];
    return [];
  }

  private arrayOf(elements: ts.Expression[], place: ResultPlace, isWholeLiteral = false): ReturnedValue {
    const positions = elements.map((element): ReturnedValue[] =>
      this.project.ts.isSpreadElement(element)
        ? [{ kind: 'element', of: this.trace(element.expression, place) }]
        : this.traceWithNullish(element, place),
    );
    return { kind: 'array', elements: positions.flat(), positions: isWholeLiteral ? positions : undefined };
  }

  private originsOfVariable(value: TypedValue, place: ResultPlace): ReturnedValue[] {
    const declaration = this.tools.index.declarationOf(value.node);
    if (!declaration) return [];
    value.removedKeys = this.tools.assignments.keysRemovedFrom(declaration);
    return this.heldBy(declaration, place);
  }

  /** The values of a variable, or of a name that destructuring takes from one. */
  private heldBy(declaration: ts.Node, place: ResultPlace): ReturnedValue[] {
    const { ts } = this.project;
    const { assignments } = this.tools;
    return traceOnce(declaration, place, () => {
      if (ts.isBindingElement(declaration) && !declaration.dotDotDotToken) {
        const { parent: pattern, propertyName, name } = declaration;
        const whole = this.heldBy(pattern.parent, place);
        if (ts.isObjectBindingPattern(pattern)) return propertyValuesIn(whole, textOf(propertyName ?? name));
        return elementValuesIn(whole, pattern.elements.indexOf(declaration));
      }
      if (!ts.isVariableDeclaration(declaration)) return [];
      const assigned = assignments.toVariable(declaration);
      // `const result: any = {}` is filled in later, so its first value says nothing.
      const isUntyped = declaration.type?.kind === ts.SyntaxKind.AnyKeyword;
      if (isUntyped && assigned.some((each) => ts.isObjectLiteralExpression(each))) return [];
      const pushed = assignments.pushedOnto(declaration);
      const values = assigned.flatMap((each) => this.trace(each, place));
      return pushed.length > 0 ? [...values, this.arrayOf(pushed, place)] : values;
    });
  }

  private originsOfCall(call: ts.CallExpression, place: ResultPlace): ReturnedValue[] {
    const { ts } = this.project;
    const callback = [...call.arguments].find((argument) => isFunctionNode(argument, ts));
    if (callback && returnsCallbackResult(call, callback, this.project))
      return this.returnedBy({ node: callback, self: place.self }, place);
    const callees = this.tools.index.calleesOf(call, place.self);
    if (callees.length > 0)
      return callees.flatMap((callee) => this.returnedBy(callee, this.placeOfCall(call, callee, place)));
    const builtIn = builtInCall(call, callback, ts);
    if (!builtIn) return [];
    if (builtIn.gives === 'a list of') return [this.arrayOf(builtIn.values, place)];
    const values = this.trace(builtIn.value, place);
    if (builtIn.gives === 'the value') return values;
    const element: ReturnedValue = { kind: 'element', of: values };
    return [builtIn.gives === 'an element of' ? element : { kind: 'array', elements: [element] }];
  }

  /** A helper such as `ok(data)` returns its arguments, so it is traced anew for each call, one level deep. */
  private placeOfCall(call: ts.CallExpression, { node }: Callee, place: ResultPlace): ResultPlace {
    const returned = place.traced === this.traced ? returnedArguments(call, node, this.project.ts) : [];
    const passed = returned.map(([parameter, argument]) => [parameter, this.trace(argument, place)] as const);
    return { ...place, traced: passed.length > 0 ? new Map(passed) : this.traced };
  }

  private returnedBy({ node, self }: Callee, place: ResultPlace): ReturnedValue[] {
    return traceOnce(node, place, () => {
      if (node.type) this.annotations.push(node.type);
      const { ts } = this.project;
      const results = resultsOf(node, ts).filter((result) => !nullishLiteral(result, ts));
      return results.flatMap((result) => this.traceResult(result, node, { ...place, self }));
    });
  }

  private traceResult(
    result: ts.Expression,
    code: ts.FunctionLikeDeclaration,
    place: ResultPlace,
  ): ReturnedValue[] {
    const { project } = this;
    if (!project.ts.isObjectLiteralExpression(result)) return this.trace(result, place);
    const type = code.typeParameters ? undefined : project.now(this.tools.annotationTypes.ofResult(code));
    const values = type && objectPropertiesOf(result, type, project);
    if (!values) return this.trace(result, place);
    const properties = new Map([...values].map(([key, value]) => [key, this.trace(value, place)]));
    return [{ kind: 'typed', node: result, type, origins: [], properties, isTypedByInterface: true }];
  }
}
