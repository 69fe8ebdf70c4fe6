import type ts from 'typescript';
import { STATUS_FIELDS } from '../../format';
import type { Project } from '../project';
import {
  declaredName,
  initializerOf,
  isClassNode,
  isFunctionNode,
  literalValue,
  resultsOf,
  unwrapped,
} from '../syntax';
import { simpleShape } from '../types/read-type';
import { calleesOf } from './callees';
import type { Hierarchy } from './hierarchy';
import { construct } from './instances';
import { libraryError } from './library-errors';
import type { Meaning, Names } from './names';
import {
  ABSENT,
  elementsOf,
  EXCHANGE,
  frameAround,
  frameOf,
  known,
  literal,
  mayBe,
  UNKNOWN,
  type Frame,
  type Lazy,
  type ObjectValue,
  type Possibility,
  type Value,
} from './values';
import { valueOfVariable } from './variables';

/** How many expressions one value may be traced through. This also ends recursion. */
const MOST_STEPS = 400;

/** The methods of a response that return it. */
const CHAINED =
  /^(status|type|contentType|set|header|setHeader|append|cookie|clearCookie|location|links|vary|attachment|writeHead|json|jsonp|send|sendStatus|end)$/;

/** Tells what an expression may be. It runs nothing and follows no order: a variable is all that it is ever given. */
export class Evaluator {
  private steps = 0;
  private depth = 0;

  constructor(
    readonly project: Project,
    readonly names: Names,
    readonly hierarchy: Hierarchy,
  ) {}

  lazy(expression: ts.Expression, frame: Frame | undefined): Lazy {
    let value: Value | undefined;
    return { value: () => (value ??= this.valueOf(expression, frame)), origin: { expression, frame } };
  }

  argumentsOf(call: ts.CallExpression | ts.NewExpression, frame: Frame | undefined): Lazy[] {
    return [...(call.arguments ?? [])].map((argument) => this.lazy(argument, frame));
  }

  valueOf(expression: ts.Expression, frame: Frame | undefined): Value {
    if (this.depth === 0) this.steps = 0;
    if (this.steps++ > MOST_STEPS) return UNKNOWN;
    this.depth++;
    const value = this.evaluate(unwrapped(expression, this.project.ts), frame);
    this.depth--;
    return value.length < 2 ? value : [...new Set(value)];
  }

  valueOfDeclaration(node: ts.Node, from: Frame | undefined, self?: ts.ClassLikeDeclaration): Value {
    const { ts } = this.project;
    const outer = frameAround(node, from);
    const bound = outer?.bound.get(node);
    if (bound) return bound;
    if (isFunctionNode(node, ts)) {
      if (!node.body) return UNKNOWN;
      const code: Possibility = { kind: 'function', node, outer, self };
      return ts.isGetAccessorDeclaration(node) ? this.resultOf(code, []) : [code];
    }
    if (isClassNode(node, ts)) return [{ kind: 'class', node }];
    if (ts.isExportAssignment(node)) return this.valueOf(node.expression, undefined);
    const variable = valueOfVariable(node, outer, this);
    if (variable) return variable;
    const initializer = initializerOf(node);
    if (!initializer) return UNKNOWN;
    const code = unwrapped(initializer, ts);
    if (isFunctionNode(code, ts)) return [{ kind: 'function', node: code, outer, self }];
    return this.valueOf(initializer, self ? frameOf({ node, self }) : outer);
  }

  /** A class as something to construct. Those of `routing-controllers` are known by name. */
  valueOfClass(node: ts.ClassLikeDeclaration): Possibility {
    const isFrameworks = this.project.locate(node).file.startsWith('routing-controllers/');
    return isFrameworks
      ? { kind: 'library', package: 'routing-controllers', name: declaredName(node) ?? '' }
      : { kind: 'class', node };
  }

  /** A property of a value; undefined where the value does not tell. */
  fieldOf(holder: Possibility, key: string): Value | undefined {
    switch (holder.kind) {
      case 'object':
        return (
          holder.fields.get(key)?.value() ?? (holder.class ? this.memberValue(holder.class, key) : ABSENT)
        );
      case 'error': {
        const field = STATUS_FIELDS.find((each) => each === key);
        const status = field && holder.error[field];
        if (field) return status === 'default' ? UNKNOWN : status ? literal(status) : ABSENT;
        return key === 'message' ? holder.error.texts.flatMap(literal) : undefined;
      }
      case 'given':
        return [{ kind: 'field of given', key }];
      case 'exchange':
        return key === 'response' || key === 'res' ? EXCHANGE : UNKNOWN;
      case 'library':
        return [{ ...holder, name: holder.name === '' ? key : `${holder.name}.${key}` }];
      case 'absent':
        return [];
      default:
        return undefined;
    }
  }

  /** What a function may return. */
  resultOf(callee: Possibility, args: readonly Lazy[]): Value {
    if (callee.kind === 'function') {
      const frame = frameOf(callee, args);
      return resultsOf(callee.node, this.project.ts).flatMap((result) => this.valueOf(result, frame));
    }
    if (callee.kind !== 'library') return UNKNOWN;
    const [first = known(ABSENT), ...others] = args;
    if (/^(describeMiddleware|Promise\.resolve|Object\.freeze)$/.test(callee.name)) return first.value();
    if (callee.name === 'Object.assign') return first.value().map((target) => withFieldsOf(target, others));
    return [libraryError(callee, args) ?? { kind: 'unknown' }];
  }

  private evaluate(node: ts.Expression, frame: Frame | undefined): Value {
    const { ts } = this.project;
    const { NullKeyword, ThisKeyword } = ts.SyntaxKind;
    const written = literalValue(node, ts);
    if (written !== undefined) return typeof written === 'boolean' ? UNKNOWN : literal(written);
    if (node.kind === NullKeyword) return ABSENT;
    if (node.kind === ThisKeyword)
      return frame?.self ? [{ kind: 'object', fields: new Map(), class: frame.self }] : UNKNOWN;
    if (ts.isIdentifier(node))
      return node.text === 'undefined' ? ABSENT : this.valueOfMeaning(this.names.meaningOf(node), frame);
    if (isFunctionNode(node, ts)) return [{ kind: 'function', node, outer: frame }];
    if (ts.isConditionalExpression(node))
      return [...this.valueOf(node.whenTrue, frame), ...this.valueOf(node.whenFalse, frame)];
    if (ts.isBinaryExpression(node)) return this.binaryValue(node, frame);
    if (ts.isObjectLiteralExpression(node)) return [this.objectValue(node, frame)];
    if (ts.isArrayLiteralExpression(node))
      return [
        {
          kind: 'object',
          fields: new Map([...node.elements].map((each, index) => [String(index), this.lazy(each, frame)])),
        },
      ];
    if (ts.isSpreadElement(node)) return this.valueOf(node.expression, frame).flatMap(elementsOf);
    if (ts.isPropertyAccessExpression(node)) return this.propertyValue(node, frame);
    if (ts.isElementAccessExpression(node)) return this.elementValue(node, frame);
    if (ts.isCallExpression(node)) return this.callValue(node, frame);
    if (!ts.isNewExpression(node)) return UNKNOWN;
    const args = this.argumentsOf(node, frame);
    return this.valueOf(node.expression, frame).flatMap((made) => construct(made, args, this) ?? UNKNOWN);
  }

  private valueOfMeaning(meaning: Meaning | undefined, frame: Frame | undefined): Value {
    if (!meaning) return UNKNOWN;
    return 'declaration' in meaning ? this.valueOfDeclaration(meaning.declaration, frame) : [meaning];
  }

  private binaryValue({ left, operatorToken, right }: ts.BinaryExpression, frame: Frame | undefined): Value {
    const { BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken, EqualsToken } =
      this.project.ts.SyntaxKind;
    const { kind } = operatorToken;
    if (kind === EqualsToken) return this.valueOf(right, frame);
    if (kind === AmpersandAmpersandToken) return [...ABSENT, ...this.valueOf(right, frame)];
    if (kind !== BarBarToken && kind !== QuestionQuestionToken) return UNKNOWN;
    const first = this.valueOf(left, frame);
    const isSure =
      first.length > 0 && first.every((each) => each.kind === 'literal' || each.kind === 'object');
    return isSure
      ? first
      : [...first.filter((each) => each.kind !== 'absent'), ...this.valueOf(right, frame)];
  }

  private objectValue(node: ts.ObjectLiteralExpression, frame: Frame | undefined): ObjectValue {
    const { ts } = this.project;
    const fields = new Map<string, Lazy>();
    for (const property of node.properties) {
      const value = ts.isShorthandPropertyAssignment(property) ? property.name : initializerOf(property);
      const key = declaredName(property);
      if (key === undefined) continue;
      fields.set(
        key,
        value ? this.lazy(value, frame) : { value: () => this.valueOfDeclaration(property, frame) },
      );
    }
    return { kind: 'object', fields };
  }

  private propertyValue(node: ts.PropertyAccessExpression, frame: Frame | undefined): Value {
    const { project } = this;
    const key = node.name.text;
    if (node.expression.kind === project.ts.SyntaxKind.SuperKeyword)
      return this.declaredValue(node, frame, frame?.self);
    const fields = this.valueOf(node.expression, frame).map((holder) =>
      // A constant of a library that is not known by name may still have a literal type.
      holder.kind === 'library' && /^[A-Z_]+$/.test(key) ? undefined : this.fieldOf(holder, key),
    );
    const told = fields.flatMap((field) => field ?? []);
    return fields.includes(undefined) ? [...told, ...this.declaredValue(node, frame)] : told;
  }

  /** A property by its type where that is a literal, as an enum's member is, and else by its declaration. */
  private declaredValue(
    node: ts.PropertyAccessExpression,
    frame: Frame | undefined,
    self?: ts.ClassLikeDeclaration,
  ): Value {
    const { project } = this;
    const shape = simpleShape(project.query('getTypeAtLocation', node), project.ts);
    if (typeof shape === 'object' && shape.kind === 'literal' && typeof shape.value !== 'boolean')
      return literal(shape.value);
    const meaning = this.names.meaningOfSymbol(project.query('getSymbolAtLocation', node.name));
    return meaning && 'declaration' in meaning
      ? this.valueOfDeclaration(meaning.declaration, frame, self)
      : UNKNOWN;
  }

  /** A table that is looked into with a key that is not known gives any of its values. */
  private elementValue(node: ts.ElementAccessExpression, frame: Frame | undefined): Value {
    const keys = this.valueOf(node.argumentExpression, frame);
    return this.valueOf(node.expression, frame).flatMap((holder) =>
      keys.flatMap((key) => {
        if (key.kind === 'literal') return this.fieldOf(holder, String(key.value)) ?? UNKNOWN;
        return holder.kind === 'object' && holder.fields.size > 0
          ? [...elementsOf(holder), ...ABSENT]
          : UNKNOWN;
      }),
    );
  }

  private callValue(node: ts.CallExpression, frame: Frame | undefined): Value {
    const { expression: callee } = node;
    if (this.project.ts.isPropertyAccessExpression(callee)) {
      const key = callee.name.text;
      if (key === 'bind') return calleesOf(callee.expression, frame, this);
      if (CHAINED.test(key) && mayBe(this.valueOf(callee.expression, frame), 'exchange')) return EXCHANGE;
    }
    const args = this.argumentsOf(node, frame);
    return calleesOf(callee, frame, this).flatMap((each) => this.resultOf(each, args));
  }

  /** A member of a class's instances; undefined where its declaration does not tell. */
  memberValue(self: ts.ClassLikeDeclaration, key: string): Value | undefined {
    const member = this.hierarchy.memberOf(self, key);
    const value = member && this.valueOfDeclaration(member, undefined, self);
    return value === UNKNOWN ? undefined : value;
  }
}

function withFieldsOf(target: Possibility, sources: readonly Lazy[]): Possibility {
  if (target.kind !== 'object') return target;
  const added = sources
    .flatMap((source) => source.value())
    .flatMap((each) => (each.kind === 'object' ? [...each.fields] : []));
  return { ...target, fields: new Map([...target.fields, ...added]) };
}
