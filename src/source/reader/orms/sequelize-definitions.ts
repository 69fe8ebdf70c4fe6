import type ts from 'typescript';
import { enclosingClass } from '../declarations';
import type { Project } from '../project';
import {
  declaredName,
  isClassNode,
  isFunctionNode,
  literalValue,
  resultsOf,
  textOf,
  walkSyntax,
} from '../syntax';
import type { MethodCall } from './orm';
import {
  appFilesMatching,
  declarationOfType,
  decoratorsFrom,
  definitionOf,
  methodCallOf,
  Options,
  type OrmDecorator,
} from './orm-syntax';

/** The arguments of `Model.init` or `sequelize.define`. Under `@Table`, the attributes are decorators instead. */
interface SequelizeDefinition {
  attributes: Options;
  options: Options;
}

/** What the calls and decorators in the app's files say of its models. */
interface SequelizeIndex {
  definitions: Map<ts.Node, SequelizeDefinition>;
  /** The models whose `id` Sequelize removes: those that join two others, and those that ask for it. */
  withoutId: Set<ts.Node>;
}

/** Each timestamp's option, and the decorator that gives a property its role. */
const TIMESTAMPS = { createdAt: 'CreatedAt', updatedAt: 'UpdatedAt', deletedAt: 'DeletedAt' };

/** An attribute that is only a type, such as `DataTypes.STRING(40)`. */
const DATA_TYPE = /^(new )?(\w+\.)*[A-Z]{2,}\b/;

/** Finds how each Sequelize model is defined. A model is the class or interface of its instances. */
export class SequelizeDefinitions {
  private cached: SequelizeIndex | undefined;

  constructor(private readonly project: Project) {}

  /** Whether the source shows a model's definition. */
  has(model: ts.Node): boolean {
    return this.index.definitions.has(model);
  }

  /** Whether the definition of an attribute says `allowNull: true`. */
  allowsNull(model: ts.Node, key: string): boolean {
    const attribute = this.index.definitions.get(model)?.attributes.nested(key);
    if (attribute?.literal('allowNull') === true) return true;
    const members = isClassNode(model, this.project.ts) ? [...model.members] : [];
    return members.some(
      (member) => declaredName(member) === key && this.isMarked(member, 'AllowNull', 'allowNull'),
    );
  }

  /** Whether a model is sure to have no primary key of its own, so that Sequelize adds `id`. */
  hasImplicitId(model: ts.Node, properties: ts.Node[]): boolean {
    const attributes = this.index.definitions.get(model)?.attributes;
    if (!attributes?.isComplete || this.index.withoutId.has(model)) return false;
    const mayBeKey = (key: string): boolean => {
      const attribute = attributes.nested(key);
      const isBareType = DATA_TYPE.test(textOf(attributes.node(key) ?? model));
      return attribute.isComplete ? attribute.isSet('primaryKey') : !isBareType;
    };
    return (
      ![...attributes.properties.keys()].some(mayBeKey) &&
      !properties.some((property) => this.isMarked(property, 'PrimaryKey', 'primaryKey'))
    );
  }

  /** The timestamps that Sequelize adds to a model, unless one of its properties has the role already. */
  timestampsOf(model: ts.Node, properties: ts.Node[]): { key: string; isNullable: boolean }[] {
    const options = this.index.definitions.get(model)?.options;
    if (!options || options.literal('timestamps') === false) return [];
    const decorators = properties.flatMap((property) => this.decoratorsOn(property)).map(({ name }) => name);
    return Object.entries(TIMESTAMPS).flatMap(([role, decorator]) => {
      const given = options.literal(role);
      const isNullable = role === 'deletedAt';
      if (given === false || decorators.includes(decorator) || (isNullable && !options.isSet('paranoid')))
        return [];
      return { key: typeof given === 'string' ? given : role, isNullable };
    });
  }

  /** Whether a property has a decorator such as `@AllowNull`, or the option of `@Column` that means the same. */
  private isMarked(property: ts.Node, decorator: string, option: string): boolean {
    return this.decoratorsOn(property).some(({ name, args }) =>
      name === 'Column'
        ? new Options(args, this.project).literal(option) === true
        : name === decorator && literalValue(args[0], this.project.ts) !== false,
    );
  }

  private decoratorsOn(declaration: ts.Node): OrmDecorator[] {
    return decoratorsFrom('sequelize-typescript', declaration, this.project);
  }

  private get index(): SequelizeIndex {
    if (this.cached) return this.cached;
    const index: SequelizeIndex = { definitions: new Map(), withoutId: new Set() };
    for (const file of appFilesMatching(/sequelize|belongsToMany/i, this.project)) {
      walkSyntax(file, (node) => {
        const call = methodCallOf(node, this.project.ts);
        if (call) this.addCall(node as ts.CallExpression, call, index);
        for (const decorator of this.decoratorsOn(node)) this.addDecorator(node, decorator, index);
      });
    }
    return (this.cached = index);
  }

  private addCall(
    node: ts.CallExpression,
    { receiver, method, args }: MethodCall,
    index: SequelizeIndex,
  ): void {
    const { project } = this;
    const [first, second, third] = args;
    if (method === 'init' && second) {
      index.definitions.set(this.modelNamedBy(receiver), this.definition(first, second));
    } else if (method === 'define' && node.typeArguments?.[0]) {
      const model = declarationOfType(project.query('getTypeAtLocation', node.typeArguments[0]), project);
      if (model && project.locate(model).owner === 'app')
        index.definitions.set(model, this.definition(second, third));
    } else if (method === 'removeAttribute') {
      index.withoutId.add(this.modelNamedBy(receiver));
    } else if (method === 'belongsToMany') {
      this.addJoinModel(new Options([second], project).node('through'), index);
    }
  }

  private addDecorator(
    node: ts.Node,
    { name, args: [first, second] }: OrmDecorator,
    index: SequelizeIndex,
  ): void {
    if (name === 'Table') index.definitions.set(node, this.definition(undefined, first));
    if (name === 'BelongsToMany')
      this.addJoinModel(new Options([second], this.project).node('through') ?? second, index);
  }

  /** `through` is a model, a function that returns one, or options with such a `model`. */
  private addJoinModel(through: ts.Node | undefined, index: SequelizeIndex): void {
    const { project } = this;
    const given = new Options([through], project).node('model') ?? through;
    const model = given && isFunctionNode(given, project.ts) ? resultsOf(given, project.ts)[0] : given;
    if (model) index.withoutId.add(definitionOf(model, project));
  }

  private definition(attributes: ts.Node | undefined, options: ts.Node | undefined): SequelizeDefinition {
    return {
      attributes: new Options([attributes], this.project),
      options: new Options([options], this.project),
    };
  }

  /** The class in `Player.init(…)`, or in the `this.init(…)` of a static method. */
  private modelNamedBy(receiver: ts.Expression): ts.Node {
    const { ts } = this.project;
    const isSelf =
      receiver.kind === ts.SyntaxKind.ThisKeyword || receiver.kind === ts.SyntaxKind.SuperKeyword;
    return (isSelf && enclosingClass(receiver, ts)) || definitionOf(receiver, this.project);
  }
}
