import type ts from 'typescript';
import { getOrAdd } from '../../../support/lists';
import { NULLISH, type Nullish } from '../../type-format';
import type { Assignments } from '../assignments';
import type { CodeIndex } from '../code-index';
import { annotationOf } from '../declarations';
import type { Project } from '../project';
import { HiddenNullish } from './hidden-nullish';
import { nullishAt, nullishInType, unionMembers, type PropertySlot } from './targets';
import { Writes, type CopiedProperty, type Write } from './writes';

/** What is solved as one: all properties of one name, or one variable, parameter or function. */
type NullableSubject = string | ts.Node;

/**
 * Finds the properties that can hold null or undefined although their types do not say so.
 *
 * The seeds are nullable ORM columns, and expressions whose types include null or undefined under
 * `strictNullChecks`. Each write in the project is an edge from a value to where it is stored, and a worklist
 * spreads the seeds along the edges until nothing changes. Only the writes that can reach a property
 * that is asked about are looked at.
 */
export class Nullability {
  private readonly writes: Writes;
  private readonly hidden: HiddenNullish;
  private readonly byDeclaration = new Map<ts.Node, Set<Nullish>>();
  private readonly byKeyAndType = new Map<string, Map<ts.Type, Set<Nullish>>>();
  /** For each subject that has been asked about, the writes whose values read it. */
  private readonly readers = new Map<NullableSubject, Set<Write>>();
  private readonly subjects = new Map<Write, NullableSubject>();
  private readonly worklist = new Set<Write>();
  private current: Write | undefined;

  constructor(
    private readonly project: Project,
    index: CodeIndex,
    private readonly assignments: Assignments,
  ) {
    this.writes = new Writes(project, index, assignments);
    this.hidden = new HiddenNullish(project, index, {
      ofDeclaration: (declaration) => this.readDeclaration(declaration),
      ofProperty: (name, object) => this.readAccess(name, object),
    });
  }

  /** What the code can put in a property of a type. */
  ofProperty(owner: ts.Type, key: string, declaration: ts.Node | undefined): Nullish[] {
    return this.solve(() => this.readProperty(owner, key, declaration ? [declaration] : []));
  }

  /** What an expression can evaluate to beyond what the checker shows. */
  ofExpression(expression: ts.Expression): Nullish[] {
    return this.solve(() => this.hidden.in(expression));
  }

  /**
   * Whether a property of the type null is there to be filled in. Without `strictNullChecks` that holds for a field
   * `owner = null`, and for `{ owner: null }` if some statement assigns to it.
   */
  isPlaceholder(key: string, declaration: ts.Node): boolean {
    const { project } = this;
    if (!project.isLoose || annotationOf(declaration)) return false;
    if (project.ts.isPropertyDeclaration(declaration)) return true;
    const declarationsOf = (node: ts.Node): readonly ts.Node[] =>
      project.now(project.declarationsNamedBy(node));
    return this.assignments
      .toProperty(key)
      .some(({ kind, node }) => kind === 'assignment' && declarationsOf(node).includes(declaration));
  }

  /** Reading a subject for the first time adds its writes to the worklist, so it is read again after them. */
  private solve(read: () => Nullish[]): Nullish[] {
    let found = read();
    while (this.worklist.size > 0) {
      for (const write of this.worklist) {
        this.worklist.delete(write);
        this.apply(write);
      }
      this.current = undefined;
      found = read();
    }
    return NULLISH.filter((value) => found.includes(value));
  }

  private apply(write: Write): void {
    this.current = write;
    const values = this.valuesOf(write);
    if (values.length === 0) return;
    let hasGrown = false;
    for (const { slots, admitted } of write.targets()) {
      for (const held of slots.map((slot) => this.heldIn(slot))) {
        for (const value of values.filter((each) => !admitted.includes(each))) {
          hasGrown ||= !held.has(value);
          held.add(value);
        }
      }
    }
    const readers = hasGrown ? this.readers.get(this.subjects.get(write) ?? '') : undefined;
    for (const reader of readers ?? []) this.worklist.add(reader);
  }

  /** With `strictNullChecks` the compiler refuses to store a visible null where it does not belong. */
  private valuesOf({ value }: Write): Nullish[] {
    const { project } = this;
    if (value === 'deleted') return ['undefined'];
    if ('copied' in value) return this.valuesOfCopy(value.copied);
    const visible =
      project.isLoose && this.mayBeNullish(value.expression) ? nullishAt(value.expression, project) : [];
    return [...visible, ...this.hidden.in(value.expression)];
  }

  /** A property that the source lacks is not copied, so it is missing only from a new object. */
  private valuesOfCopy({ owner, symbol, isSpread }: CopiedProperty): Nullish[] {
    const { project } = this;
    const hidden = this.readProperty(owner, symbol.name, project.now(project.program.declarationsOf(symbol)));
    const visible = nullishInType(project.query('getTypeOfSymbol', symbol), project);
    return [...(isSpread ? hidden : []), ...[...hidden, ...visible].filter((value) => value === 'null')];
  }

  /** False for an expression that makes a new value, whose type the checker need not work out. */
  private mayBeNullish({ kind }: ts.Expression): boolean {
    const { SyntaxKind } = this.project.ts;
    return ![
      SyntaxKind.StringLiteral,
      SyntaxKind.NumericLiteral,
      SyntaxKind.TemplateExpression,
      SyntaxKind.ObjectLiteralExpression,
      SyntaxKind.ArrayLiteralExpression,
      SyntaxKind.NewExpression,
      SyntaxKind.ArrowFunction,
    ].includes(kind);
  }

  private readAccess(name: ts.Identifier, object: ts.Node): Nullish[] {
    const { project } = this;
    const key = name.text;
    if (!this.writes.mayFill(key)) return [];
    const type = project.query('getTypeAtLocation', object);
    // `this` has a type parameter for its type, which has no properties of its own.
    if (type.flags & project.ts.TypeFlags.TypeParameter)
      return this.readProperty(type, key, project.now(project.declarationsNamedBy(name)));
    return unionMembers(type, project).flatMap((owner) => {
      const symbol = project.query('getPropertyOfType', owner, key);
      return symbol ? this.readProperty(owner, key, project.now(project.program.declarationsOf(symbol))) : [];
    });
  }

  private readProperty(owner: ts.Type, key: string, declarations: readonly ts.Node[]): Nullish[] {
    const { ts } = this.project;
    this.dependOn(key);
    const declared = declarations.flatMap((declaration) => {
      // A parameter property is filled by calls of the constructor, and a getter by what it returns.
      if (ts.isParameter(declaration) || ts.isGetAccessorDeclaration(declaration)) this.dependOn(declaration);
      return [
        ...(this.byDeclaration.get(declaration) ?? []),
        ...(this.project.orms.columnOf(declaration)?.nullish ?? []),
      ];
    });
    return [...declared, ...(this.byKeyAndType.get(key)?.get(owner) ?? [])];
  }

  private readDeclaration(declaration: ts.Node): Nullish[] {
    this.dependOn(declaration);
    return [...(this.byDeclaration.get(declaration) ?? [])];
  }

  /** Schedules a subject's writes on first use, and has the current write applied again when the subject changes. */
  private dependOn(subject: NullableSubject): void {
    const readers = getOrAdd(this.readers, subject, () => {
      const writes =
        typeof subject === 'string' ? this.writes.toKey(subject) : this.writes.toDeclaration(subject);
      for (const write of writes) {
        this.subjects.set(write, subject);
        this.worklist.add(write);
      }
      return new Set();
    });
    if (this.current) readers.add(this.current);
  }

  private heldIn(slot: PropertySlot): Set<Nullish> {
    if ('declaration' in slot) return getOrAdd(this.byDeclaration, slot.declaration, () => new Set());
    const byType = getOrAdd(this.byKeyAndType, slot.key, () => new Map());
    return getOrAdd(byType, slot.type, () => new Set());
  }
}
