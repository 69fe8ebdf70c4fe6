import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import type { Literal } from '../../type-format';
import { isNullish } from '../../unions';
import { annotationOf } from '../declarations';
import type { Project } from '../project';
import { declaredName, initializerOf, isClassNode, isFunctionNode, literalValue, resultsOf } from '../syntax';
import type { Part } from './reading';
import type { TypeGraph } from './type-graph';

/** What identifies a member of a union in the syntax: a literal's value, or the type of any other member. */
type Mention = Literal | ts.Type;

/** How many declarations are opened to find where one union was written. */
const MOST_DECLARATIONS = 20;

/**
 * Finds the order in which the source lists the members of a union. The checker keeps no such order: `'a' | 'b'`
 * and `'b' | 'a'` are one type, and each version sorts its members differently.
 */
export class WrittenOrder {
  private readonly types = new Map<ts.Node, ts.Type>();

  constructor(
    private readonly project: Project,
    private readonly graph: TypeGraph,
  ) {}

  /** The members of a union, in the order in which some code, or what it refers to, first mentions them. */
  ofMembers(parts: readonly Part[], code: readonly ts.Node[]): Part[] {
    const present = parts.filter((part) => !isNullish(this.graph.readingOf(part).shape));
    const byMention = new Map(present.map((part) => [this.mentionOf(part), part]));
    const isBoolean = byMention.size === 2 && byMention.has(true) && byMention.has(false);
    const found = isBoolean ? [] : this.sort([...byMention.keys()], code);
    return [...new Set([...found.flatMap((mention) => byMention.get(mention) ?? []), ...parts])];
  }

  /** The keys of a type such as `Record<'b' | 'a', number>`, whose properties have no declarations to be sorted by. */
  ofKeys(keys: readonly string[], code: readonly ts.Node[]): string[] {
    return [...new Set([...this.sort(keys, code), ...keys])];
  }

  private mentionOf(part: Part): Mention {
    const { shape } = this.graph.readingOf(part);
    return typeof shape === 'object' && shape.kind === 'literal' ? shape.value : part;
  }

  /** Those of the wanted that are mentioned, in order. Names are followed only if the code itself lacks some. */
  private sort<Wanted extends Mention>(wanted: readonly Wanted[], code: readonly ts.Node[]): Wanted[] {
    if (wanted.length < 2) return [];
    const known = new Map<Mention, Wanted>(wanted.map((each) => [each, each]));
    let best = new Set<Wanted>();
    for (const node of code) {
      for (const opened of [undefined, new Set<ts.Node>()]) {
        const found = new Set<Wanted>();
        for (const mention of this.mentionsIn(node, opened)) {
          const match = known.get(mention);
          if (match !== undefined && found.add(match).size === known.size) return [...found];
        }
        if (found.size > best.size) best = found;
      }
    }
    return [...best];
  }

  /** With `opened`, it goes on into the declarations that names refer to, and adds them to that set. */
  private *mentionsIn(node: ts.Node, opened: Set<ts.Node> | undefined): Generator<Mention> {
    const { ts } = this.project;
    // A namespace import such as `z` stands for a whole file.
    if (ts.isSourceFile(node)) return;
    const value = this.valueOf(ts.isLiteralTypeNode(node) ? node.literal : node);
    if (value !== undefined) {
      yield value;
      return;
    }
    if (node.kind === ts.SyntaxKind.BooleanKeyword) yield* [false, true];
    else if (ts.isUnionTypeNode(node.parent)) yield this.typeAt(node);
    // The members of an object type have an order of their own, and `keyof` lists their names.
    if (ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node) || isClassNode(node, ts)) {
      yield* [...node.members].flatMap((member) => declaredName(member) ?? []);
    } else if (ts.isIdentifier(node) || ts.isIndexedAccessTypeNode(node)) {
      for (const code of opened ? this.codeBehind(node, opened) : []) yield* this.mentionsIn(code, opened);
    } else {
      if (ts.isPropertyAssignment(node)) yield declaredName(node) ?? '';
      for (const child of this.childrenOf(node)) yield* this.mentionsIn(child, opened);
    }
  }

  private childrenOf(node: ts.Node): ts.Node[] {
    const { ts } = this.project;
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    if (ts.isPropertyAccessExpression(node)) return [node.name];
    if (ts.isPropertyAssignment(node)) return [node.initializer];
    if (isFunctionNode(node, ts)) return node.type ? [node.type] : resultsOf(node, ts);
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    return children;
  }

  /** What a name stands for. For `Order['state']` that is the property, and for `(typeof STATES)[number]` the list. */
  private codeBehind(node: ts.Identifier | ts.IndexedAccessTypeNode, opened: Set<ts.Node>): ts.Node[] {
    const { project } = this;
    const { ts } = project;
    let name: ts.Node = node;
    if (ts.isIndexedAccessTypeNode(node)) {
      if (!ts.isLiteralTypeNode(node.indexType)) return [node.objectType];
      name = node.indexType.literal;
    }
    if (opened.size >= MOST_DECLARATIONS) return [];
    const declaration = project.firstOf(project.now(project.declarationsNamedBy(name)));
    if (!declaration || opened.has(declaration) || project.locate(declaration).owner === 'ts') return [];
    opened.add(declaration);
    return [codeOf(declaration)];
  }

  private valueOf(node: ts.Node): Literal | undefined {
    const { ts } = this.project;
    const isNegated = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
    return isNegated ? -Number(literalValue(node.operand, ts)) : literalValue(node, ts);
  }

  private typeAt(node: ts.Node): ts.Type {
    return getOrAdd(this.types, node, () => this.project.query('getTypeAtLocation', node));
  }
}

/** The part of a declaration that gives its type: its annotation, or else its initial value, or else all of it. */
export function codeOf(declaration: ts.Node): ts.Node {
  return annotationOf(declaration) ?? initializerOf(declaration) ?? declaration;
}
