import type ts from 'typescript';
import {
  admitsNull,
  isLoadedByDefault,
  mayBeAbsent,
  type TypeormField,
  type TypeormOptions,
} from '../../../decorators/typeorm-fields';
import type { Nullish } from '../../type-format';
import type { Project } from '../project';
import { isFunctionNode, literalValue, resultsOf, declaredName, isClassNode } from '../syntax';
import type { SourceColumn, OrmReader } from './orm';
import { decoratorsFrom, definitionOf, Options, type OrmDecorator } from './orm-syntax';

const RELATION_TYPES = new Map([
  ['OneToOne', 'one-to-one'],
  ['OneToMany', 'one-to-many'],
  ['ManyToOne', 'many-to-one'],
  ['ManyToMany', 'many-to-many'],
  ['TreeParent', 'many-to-one'],
  ['TreeChildren', 'one-to-many'],
]);

/** The column modes that change what a response holds. */
const COLUMN_MODES = new Map([
  ['DeleteDateColumn', 'deleteDate'],
  ['VirtualColumn', 'virtual-property'],
]);

/** Reads TypeORM's decorators, so that what a column holds can be followed into the objects that copy it. */
export class TypeormReader implements OrmReader {
  readonly projectionNames = ['select'];

  constructor(private readonly project: Project) {}

  columnOf(declaration: ts.Node): SourceColumn | undefined {
    const field = this.fieldOf(declaration, []);
    if (!field) return undefined;
    const nullish: Nullish[] = [];
    if (admitsNull(field)) nullish.push('null');
    if (mayBeAbsent(field)) nullish.push('undefined');
    return { nullish, isLoadedByDefault: isLoadedByDefault(field) };
  }

  /** `enclosing` has the properties that led here, as code that does not run can embed a class in itself. */
  private fieldOf(declaration: ts.Node, enclosing: ts.Node[]): TypeormField | undefined {
    if (!this.project.ts.isPropertyDeclaration(declaration) || enclosing.includes(declaration))
      return undefined;
    const decorators = this.decoratorsOn(declaration);
    const decorator = decorators.find(({ name }) => declaresField(name));
    if (!decorator) return undefined;
    const { name, args } = decorator;
    const fieldOf = (other: ts.Node): TypeormField | undefined =>
      this.fieldOf(other, [...enclosing, declaration]);
    const target = this.resultOfThunk(args[0]);

    if (name === 'RelationId') {
      const key = target ? declaredName(target) : literalValue(args[0], this.project.ts);
      const relation = this.membersOf(declaration.parent).find((member) => declaredName(member) === key);
      return { kind: 'relation-id', relation: relation && fieldOf(relation) };
    }
    if (name === 'Column' && target) {
      const members = this.membersOf(definitionOf(target, this.project));
      return { kind: 'embedded', fields: members.flatMap((member) => fieldOf(member) ?? []) };
    }
    const options = this.optionsIn(args);
    const isInChildEntity = this.decoratorsOn(declaration.parent).some((each) => each.name === 'ChildEntity');
    const type = RELATION_TYPES.get(name);
    if (!type) return { kind: 'column', mode: COLUMN_MODES.get(name) ?? 'regular', options, isInChildEntity };
    const hasJoinColumn = decorators.some((each) => each.name === 'JoinColumn');
    return { kind: 'relation', type, options, hasJoinColumn, isInChildEntity };
  }

  private decoratorsOn(declaration: ts.Node): OrmDecorator[] {
    return decoratorsFrom('typeorm', declaration, this.project);
  }

  private optionsIn(args: ts.Expression[]): TypeormOptions {
    const options = new Options(args, this.project);
    return {
      nullable: options.literal('nullable'),
      select: options.literal('select'),
      default: options.literal('default'),
      eager: options.literal('eager'),
    };
  }

  /** The `Address` of `() => Address`, or the `post.author` of `(post) => post.author`. */
  private resultOfThunk(argument: ts.Expression | undefined): ts.Expression | undefined {
    const { ts } = this.project;
    return argument && isFunctionNode(argument, ts) ? resultsOf(argument, ts)[0] : undefined;
  }

  /** The members of a class, with those that it inherits. */
  private membersOf(node: ts.Node): ts.Node[] {
    const { project } = this;
    const classes = isClassNode(node, project.ts) ? project.now(project.lineageOf(node)) : [];
    return classes.flatMap(({ members }) => [...members]);
  }
}

function declaresField(decorator: string): boolean {
  const isColumn = decorator.endsWith('Column') && decorator !== 'JoinColumn';
  return isColumn || decorator === 'RelationId' || RELATION_TYPES.has(decorator);
}
