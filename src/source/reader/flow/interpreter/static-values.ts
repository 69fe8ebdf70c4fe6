import type ts from 'typescript';
import { getOrAdd } from '../../../../support/lists';
import { declaredName, functionOf, hasModifier, initializerOf, isClassNode, keywordType } from '../../syntax';
import type { TypeScript } from '../../compilers/compiler';
import { withElements } from '../libraries/collections';
import type { Meaning } from '../lookup/names';
import { enclosingFunctionOf } from '../lookup/scopes';
import type { Mutation } from '../lookup/source-index';
import { decoratedMethod } from './decorators';
import type { Execution } from './execution';
import { evaluate } from './expressions';
import type { Interpreter } from './interpreter';
import { propertyKeyOf } from './literals';
import { mapValue, union } from './union';
import {
  CHANGED,
  FROM_LIBRARY,
  literal,
  mayBe,
  onlyOf,
  UNDEFINED,
  UNKNOWN,
  type ObjectValue,
  type Value,
} from './values';
import { declare } from './variables';

/** A constant takes few steps. One that takes more is the result of real work, and stays unknown. */
const STEPS_PER_VALUE = 5000;

/**
 * The values of declarations that belong to no running call: constants, enums, and the members of classes. Any code may
 * have run before a request, so such a value includes everything that is ever assigned to it.
 */
export class StaticValues {
  private readonly values = new Map<ts.Node, Value>();
  private readonly expressions = new Map<ts.Node, Value>();
  private readonly instances = new Map<ts.Node, ObjectValue>();
  private readonly fields = new Map<ts.Node, Map<string, Value>>();
  private readonly exports = new Map<ts.Symbol, Map<string, Value>>();

  constructor(private readonly interpreter: Interpreter) {}

  /** The value of a declaration. */
  valueOf(declaration: ts.Node): Value {
    return once(this.values, declaration, () => this.read(declaration));
  }

  /** The value of an expression, wherever it stands. The parameters around it are unknown. */
  evaluate(expression: ts.Expression): Value {
    return once(this.expressions, expression, () => this.run(expression, (run) => evaluate(expression, run)));
  }

  /** An instance whose construction was not seen, as a controller or an injected service is. */
  anyInstanceOf(node: ts.ClassLikeDeclaration): ObjectValue {
    return getOrAdd(this.instances, node, (): ObjectValue => ({
      kind: 'object',
      fields: new Map(),
      class: node,
      isOpen: true,
    }));
  }

  /** What a property, declared by `member`, holds in any instance of a class. */
  fieldOf(node: ts.ClassLikeDeclaration, key: string, member: ts.Node): Value {
    const { ts } = this.interpreter.project;
    return once(
      getOrAdd(this.fields, node, () => new Map()),
      key,
      () => {
        const written =
          initializerOf(member) || !keywordType((member as ts.PropertyDeclaration).type, ts)
            ? this.valueOf(member)
            : UNKNOWN;
        // An ORM or `Object.assign` may fill the instance, so only a read-only primitive keeps its initial value.
        const isFixed = hasModifier(member, ts.SyntaxKind.ReadonlyKeyword) && !ts.isParameter(member);
        const value = mayBe(written, 'literal') && !isFixed ? union(written, UNKNOWN) : written;
        const classes = mayBe(value, 'unknown')
          ? this.interpreter.hierarchy.classesInField(node, key, member)
          : [];
        if (classes.length === 0) return value;
        return union(
          value.filter(({ kind }) => kind !== 'unknown'),
          classes.map((each) => this.anyInstanceOf(each)),
          CHANGED,
        );
      },
    );
  }

  /** An export of one of the project's modules or namespaces. */
  exportOf(module: ts.Symbol, name: string): Value {
    const { project, names } = this.interpreter;
    return once(
      getOrAdd(this.exports, module, () => new Map()),
      name,
      () => {
        const symbol = project.query('getPropertyOfType', project.query('getTypeOfSymbol', module), name);
        return this.valueOfMeaning(names.meaningOfSymbol(symbol));
      },
    );
  }

  /** The module that `import()` or `require()` is given. */
  moduleAt(specifier: ts.Expression | undefined): Value {
    return this.valueOfMeaning(specifier && this.interpreter.names.meaningOfModule(specifier));
  }

  /** A variable or property with what other functions assign or add to it. */
  withLaterChanges(declaration: ts.Node, value: Value): Value {
    const { ts } = this.interpreter.project;
    const owner = enclosingFunctionOf(declaration, ts);
    const isLater = ({ target }: Mutation): boolean => {
      const place = enclosingFunctionOf(target, ts);
      return (
        place !== owner && !(ts.isConstructorDeclaration(place) && ts.isPropertyAccessExpression(target))
      );
    };
    return this.withChanges(value, this.interpreter.implementations.changesTo(declaration).filter(isLater));
  }

  private read(node: ts.Node): Value {
    const { project, implementations } = this.interpreter;
    const { ts } = project;
    if (isClassNode(node, ts)) return [{ kind: 'class', node }];
    if (ts.isEnumDeclaration(node)) return this.run(node, (run) => enumValue(node, run));
    if (ts.isExportAssignment(node)) return this.evaluate(node.expression);
    if (ts.isShorthandPropertyAssignment(node)) return this.evaluate(node.name);
    const code = functionOf(node, ts);
    if (code?.body && ts.isMethodDeclaration(node)) return decoratedMethod(code, this.interpreter);
    const initial: Value = code?.body ? [{ kind: 'function', node: code }] : this.initialValueOf(node);
    const changes = code === node ? [] : implementations.changesTo(node);
    const isSetByConstructor = !code && changes.some((change) => isAlwaysRunByConstructor(change, ts));
    return this.withChanges(isSetByConstructor ? [] : initial, changes);
  }

  private initialValueOf(node: ts.Node): Value {
    const { project, implementations } = this.interpreter;
    const { ts } = project;
    if (ts.isBindingElement(node)) return this.run(node, (run) => bindingValue(node, run));
    const initializer = initializerOf(node);
    if (initializer)
      return ts.isParameter(node) ? union(this.evaluate(initializer), UNKNOWN) : this.evaluate(initializer);
    if (implementations.isOutside(node)) return FROM_LIBRARY;
    const isPlainVariable = ts.isVariableDeclaration(node) && ts.isVariableStatement(node.parent.parent);
    return isPlainVariable && !node.getSourceFile().isDeclarationFile ? UNDEFINED : UNKNOWN;
  }

  private withChanges(initial: Value, changes: readonly Mutation[]): Value {
    let value = initial;
    for (const { kind, sources } of changes) {
      const given = sources.map((source) => this.evaluate(source));
      if (kind === 'assign') value = union(value, given[0] ?? UNKNOWN);
      else value = mapValue(value, (each) => withElements(each, kind, given));
    }
    return value;
  }

  private valueOfMeaning(meaning: Meaning | undefined): Value {
    if (!meaning) return UNKNOWN;
    return meaning.kind === 'declaration' ? this.valueOf(meaning.node) : [meaning];
  }

  private run(node: ts.Node, body: (run: Execution) => Value): Value {
    const { result } = this.interpreter.run(node, { isStartUp: true, budget: STEPS_PER_VALUE }, body);
    return result.length > 0 ? result : UNKNOWN;
  }
}

/** Computes a value once. While that is under way the value is unknown, as a declaration may refer to itself. */
function once<Key>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const known = cache.get(key);
  if (known) return known;
  cache.set(key, UNKNOWN);
  const value = compute();
  cache.set(key, value);
  return value;
}

/** Whether a change is a statement such as `this.logger = new Logger()` at the top level of a constructor. */
function isAlwaysRunByConstructor({ kind, target }: Mutation, ts: TypeScript): boolean {
  const isOnThis =
    ts.isPropertyAccessExpression(target) && target.expression.kind === ts.SyntaxKind.ThisKeyword;
  const statement = target.parent.parent;
  const isPlain =
    ts.isBinaryExpression(target.parent) && target.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return (
    kind === 'assign' &&
    isOnThis &&
    isPlain &&
    ts.isExpressionStatement(statement) &&
    ts.isConstructorDeclaration(statement.parent.parent)
  );
}

function enumValue(node: ts.EnumDeclaration, run: Execution): Value {
  const fields = new Map<string, Value>();
  let next: Value = literal(0);
  for (const member of node.members) {
    const value = member.initializer ? evaluate(member.initializer, run) : next;
    fields.set(propertyKeyOf(member.name, run) ?? declaredName(member) ?? '', value);
    const only = onlyOf(value);
    next = only?.kind === 'literal' && typeof only.value === 'number' ? literal(only.value + 1) : UNKNOWN;
  }
  // It is open because a numeric enum also maps its values to their names.
  return [{ kind: 'object', fields, node, isOpen: true }];
}

function bindingValue(element: ts.BindingElement, run: Execution): Value {
  let root = element.parent.parent;
  while (run.ts.isBindingElement(root)) root = root.parent.parent;
  if (run.ts.isParameter(root) || !root.initializer) return UNKNOWN;
  declare(root, evaluate(root.initializer, run), run);
  return run.frame.variables.get(element) ?? UNKNOWN;
}
