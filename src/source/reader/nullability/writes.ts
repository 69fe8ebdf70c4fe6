import type ts from 'typescript';
import { append, getOrAdd } from '../../../support/lists';
import type { Assignments, Invocation, ObjectCopy } from '../assignments';
import type { CodeIndex } from '../code-index';
import { annotationOf, enclosingClass, isGenericMember } from '../declarations';
import type { Project } from '../project';
import { declaredName, isClassNode, isFunctionNode, parametersOf, resultsOf } from '../syntax';
import {
  assignmentTargets,
  declarationTarget,
  propertyTarget,
  unionMembers,
  type WriteTarget,
} from './targets';

/** A property that a spread or `Object.assign` copies. */
export interface CopiedProperty {
  owner: ts.Type;
  symbol: ts.Symbol;
  isSpread: boolean;
}

/** One edge of the graph: a value, and where it is stored. */
export interface Write {
  value: { expression: ts.Expression } | { copied: CopiedProperty } | 'deleted';
  /** Finding the targets makes the checker resolve overloads, so it waits until the value proves to be nullish. */
  targets: () => WriteTarget[];
}

/** Lists the writes that can fill a property or a declaration. */
export class Writes {
  private readonly callsByName = new Map<string, Map<ts.Node, Invocation[]>>();
  private copiesByKey: Map<string, Write[]> | undefined;

  constructor(
    private readonly project: Project,
    private readonly index: CodeIndex,
    private readonly assignments: Assignments,
  ) {}

  /** The writes to any property of this name. */
  toKey(key: string): Write[] {
    const assigned = this.assignments.toProperty(key).map((assignment): Write => ({
      value: assignment.value ? { expression: assignment.value } : 'deleted',
      targets: () => assignmentTargets(assignment, this.project),
    }));
    return [...assigned, ...this.copiesTo(key)];
  }

  /** False if nothing in the project fills a property of this name, which the syntax shows without a checker query. */
  mayFill(key: string): boolean {
    const { assignments } = this;
    return (
      assignments.isFilledByClass(key) ||
      assignments.toProperty(key).length > 0 ||
      this.copiesTo(key).length > 0
    );
  }

  /** The values of a variable, the arguments for a parameter, or the results of a function. */
  toDeclaration(declaration: ts.Node): Write[] {
    return this.valuesOf(declaration).map((expression) => ({
      value: { expression },
      targets: () => [declarationTarget(declaration, expression, this.project)],
    }));
  }

  private valuesOf(declaration: ts.Node): ts.Expression[] {
    const { ts } = this.project;
    if (ts.isVariableDeclaration(declaration)) return this.assignments.toVariable(declaration);
    if (ts.isParameter(declaration)) return this.argumentsFor(declaration);
    return isFunctionNode(declaration, ts) ? resultsOf(declaration, ts) : [];
  }

  private argumentsFor(parameter: ts.ParameterDeclaration): ts.Expression[] {
    // Each call of a generic has its own type, so one caller's null says nothing of the others.
    if (!annotationOf(parameter) || parameter.dotDotDotToken || isGenericMember(parameter)) return [];
    const code = parameter.parent;
    const position = parametersOf(code).indexOf(parameter);
    // A constructor goes by the name of its class, and an arrow function by that of its variable.
    const name = declaredName(code) ?? declaredName(code.parent) ?? '';
    const passed = (this.callsNamed(name).get(code) ?? []).flatMap(
      (call) => call.arguments?.[position] ?? [],
    );
    return parameter.initializer ? [parameter.initializer, ...passed] : passed;
  }

  /** The calls of one name, by the function or constructor that they run. */
  private callsNamed(name: string): Map<ts.Node, Invocation[]> {
    return getOrAdd(this.callsByName, name, () => {
      const byCallee = new Map<ts.Node, Invocation[]>();
      for (const call of this.assignments.invocationsOf(name)) {
        for (const callee of this.calleesOf(call)) append(byCallee, callee, call);
      }
      return byCallee;
    });
  }

  private calleesOf(call: Invocation): ts.Node[] {
    const { ts } = this.project;
    if (ts.isCallExpression(call))
      return this.index.calleesOf(call, enclosingClass(call, ts)).map(({ node }) => node);
    const made = this.index.declarationOf(call.expression);
    return made && isClassNode(made, ts)
      ? [...made.members].filter((member) => ts.isConstructorDeclaration(member))
      : [];
  }

  private copiesTo(key: string): Write[] {
    this.copiesByKey ??= this.listCopies();
    return this.copiesByKey.get(key) ?? [];
  }

  private listCopies(): Map<string, Write[]> {
    const { project } = this;
    const byKey = new Map<string, Write[]>();
    for (const copy of this.assignments.objectCopies) {
      const { source, target, isSpread } = copy;
      const overridden = this.keysAfter(copy);
      const targetType = (): ts.Type | undefined =>
        isSpread ? project.query('getContextualType', target) : project.query('getTypeAtLocation', target);
      for (const owner of unionMembers(project.query('getTypeAtLocation', source), project)) {
        if (!(owner.flags & project.ts.TypeFlags.StructuredOrInstantiable)) continue;
        for (const symbol of project.query('getPropertiesOfType', owner)) {
          if (overridden.includes(symbol.name)) continue;
          append(byKey, symbol.name, {
            value: { copied: { owner, symbol, isSpread } },
            targets: () => [propertyTarget(targetType(), symbol.name, project)],
          });
        }
      }
    }
    return byKey;
  }

  /** The keys that a literal sets after a spread, which replace what the spread brought. */
  private keysAfter({ source, target, isSpread }: ObjectCopy): string[] {
    if (!isSpread || !this.project.ts.isObjectLiteralExpression(target)) return [];
    return [...target.properties]
      .filter(({ pos }) => pos >= source.end)
      .flatMap((node) => declaredName(node) ?? []);
  }
}
