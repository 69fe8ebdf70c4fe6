// Finds the Mongoose schemas in an app's files, and the statements that configure them.
import type ts from 'typescript';
import { annotationOf } from '../declarations';
import type { Project } from '../project';
import { declaredName, isFunctionNode, literalValue, textOf, walkSyntax } from '../syntax';
import type { MethodCall } from './orm';
import {
  appFilesMatching,
  decoratorsFrom,
  definitionOf,
  exportedName,
  methodCallOf,
  Options,
} from './orm-syntax';

const SERIALIZERS = ['toJSON', 'toObject'] as const;
const TYPEGOOSE = '@typegoose/typegoose';

/** A method that makes a plain object of a document. Each has schema options of its own. */
export type Serializer = (typeof SERIALIZERS)[number];

/** For each serializer, the code that changes its result. */
type Transforms = Partial<Record<Serializer, ts.Node>>;

/** A `new Schema(…)`, or a class of Typegoose. */
export interface MongooseSchema {
  paths: Options;
  /** The interfaces or the class that the app gives as the type of its documents. */
  types: ts.Type[];
  virtuals: Set<string>;
  transforms: Transforms;
}

/** Whether a name is that of a serializer. */
export function isSerializer(name: unknown): name is Serializer {
  return SERIALIZERS.some((each) => each === name);
}

/** The schemas of a project. */
export function findSchemas(project: Project): MongooseSchema[] {
  const nodes: ts.Node[] = [];
  for (const file of appFilesMatching(/mongoose|typegoose|schema\b/i, project))
    walkSyntax(file, (node) => void nodes.push(node));
  const finder = new SchemaFinder(project);
  for (const node of nodes) finder.addSchema(node);
  for (const node of nodes) finder.addSetting(node);
  return finder.schemas();
}

class SchemaFinder {
  private readonly byNode = new Map<ts.Node, MongooseSchema>();
  /** The transforms that apply to every schema, as after `mongoose.set('toJSON', …)`. */
  private readonly global: Transforms = {};

  constructor(private readonly project: Project) {}

  schemas(): MongooseSchema[] {
    return [...this.byNode.values()].map((schema) => ({
      ...schema,
      transforms: { ...this.global, ...schema.transforms },
    }));
  }

  addSchema(node: ts.Node): void {
    const { ts } = this.project;
    if (ts.isNewExpression(node) && this.nameOf(node.expression) === 'Schema') this.addConstructed(node);
    else if (ts.isClassDeclaration(node) && [...node.members].some((member) => this.isTypegooseProp(member)))
      this.addTypegooseClass(node);
  }

  addSetting(node: ts.Node): void {
    const { project } = this;
    const { ts } = project;
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
      this.addAssignment(node);
    if (!ts.isCallExpression(node)) return;
    const [first, second] = [...node.arguments];
    const name = this.nameOf(node.expression);
    if (name === 'model' && second) {
      this.schemaAt(second)?.types.push(...this.documentTypesIn(node));
    } else if (name === 'getModelForClass' && first) {
      const schema = this.schemaAt(first);
      if (schema) this.addOptions(schema.transforms, new Options([second], project).nested('schemaOptions'));
    } else if (name === 'setGlobalOptions') {
      this.addOptions(this.global, new Options([first], project).nested('schemaOptions'));
    } else if (/^(set|plugin)$/.test(exportedName('mongoose', node.expression, project) ?? '')) {
      this.addTransformCall(this.global, name, [...node.arguments]);
    } else {
      const call = methodCallOf(node, ts);
      if (call) this.addMethodCall(call);
    }
  }

  private addConstructed(node: ts.NewExpression): void {
    const options = new Options([node.arguments?.[1]], this.project);
    const schema = this.add(node, this.documentTypesIn(node), node.arguments?.[0]);
    for (const key of options.nested('virtuals').properties.keys()) schema.virtuals.add(key);
    if (!schema.paths.properties.has('id')) schema.virtuals.add('id');
    this.addOptions(schema.transforms, options);
    this.addMethods(schema.transforms, options.nested('methods').properties.values());
  }

  private addTypegooseClass(node: ts.ClassDeclaration): void {
    const { project } = this;
    const { transforms } = this.add(node, [project.query('getTypeAtLocation', node)]);
    for (const owner of project.now(project.lineageOf(node))) {
      if (project.locate(owner).owner !== 'app') continue;
      this.addMethods(transforms, owner.members);
      for (const { name, args } of decoratorsFrom(TYPEGOOSE, owner, project)) {
        if (/^modelOptions$/i.test(name))
          this.addOptions(transforms, new Options(args, project).nested('schemaOptions'));
        if (/^plugins?$/i.test(name)) this.addTransformCall(transforms, 'plugin', args);
      }
    }
  }

  private add(node: ts.Node, types: ts.Type[], definition?: ts.Node): MongooseSchema {
    const paths = new Options([definition], this.project);
    const schema = { paths, types, virtuals: new Set<string>(), transforms: {} };
    this.byNode.set(node, schema);
    return schema;
  }

  private addMethodCall({ receiver, method, args }: MethodCall): void {
    const key = literalValue(args[0], this.project.ts);
    const isVirtual = method === 'virtual' && typeof key === 'string';
    const schema =
      isVirtual || method === 'plugin' || isSerializer(key) ? this.schemaAt(receiver) : undefined;
    if (schema && isVirtual) schema.virtuals.add(key);
    else if (schema) this.addTransformCall(schema.transforms, method, args);
  }

  /** Handles `set('toJSON', options)`, `method('toJSON', …)` and `plugin(…)`. */
  private addTransformCall(
    transforms: Transforms,
    method: string | undefined,
    [first, second]: ts.Expression[],
  ): void {
    const { project } = this;
    const key = literalValue(first, project.ts);
    if (isSerializer(key)) {
      if (method === 'method' || new Options([second], project).isSet('transform')) transforms[key] = second;
      return;
    }
    const plugin = first && method === 'plugin' ? definitionOf(first, project) : undefined;
    if (!plugin || !isFunctionNode(plugin, project.ts)) return;
    const code = textOf(plugin);
    for (const serializer of SERIALIZERS)
      if (code.includes(serializer) && /\b(transform|methods?)\b/.test(code)) transforms[serializer] = plugin;
  }

  /** Handles `schema.methods.toJSON = …`. */
  private addAssignment({ left, right }: ts.BinaryExpression): void {
    const { ts } = this.project;
    if (!ts.isPropertyAccessExpression(left) || !isSerializer(left.name.text)) return;
    const methods = left.expression;
    const schema =
      ts.isPropertyAccessExpression(methods) &&
      methods.name.text === 'methods' &&
      this.schemaAt(methods.expression);
    if (schema) schema.transforms[left.name.text] = right;
  }

  private addOptions(transforms: Transforms, options: Options): void {
    for (const serializer of SERIALIZERS) {
      const own = options.nested(serializer);
      if (own.isSet('transform')) transforms[serializer] = own.properties.get('transform');
    }
  }

  /** A method with the name of a serializer replaces it. */
  private addMethods(transforms: Transforms, methods: Iterable<ts.Node>): void {
    for (const method of methods) {
      const name = declaredName(method);
      if (isSerializer(name)) transforms[name] = method;
    }
  }

  /** The schema that an expression evaluates to. Calls such as `set` and `plugin` return their schema. */
  private schemaAt(expression: ts.Expression, seen: ts.Node[] = []): MongooseSchema | undefined {
    const node = definitionOf(expression, this.project);
    const call = seen.includes(node) ? undefined : methodCallOf(node, this.project.ts);
    return call ? this.schemaAt(call.receiver, [...seen, node]) : this.byNode.get(node);
  }

  /** The `User` of `new Schema<User>(…)` and `model<User>(…)`, or of `const users: Model<User> = model(…)`. */
  private documentTypesIn(node: ts.NewExpression | ts.CallExpression): ts.Type[] {
    const { project } = this;
    const annotation = project.ts.isVariableDeclaration(node.parent) ? annotationOf(node.parent) : undefined;
    const annotated =
      annotation && project.ts.isTypeReferenceNode(annotation) ? annotation.typeArguments : undefined;
    const type = (node.typeArguments ?? annotated)?.[0];
    return type ? [project.query('getTypeAtLocation', type)] : [];
  }

  /** The last name in a callee, as Mongoose exports it. */
  private nameOf(callee: ts.Expression): string | undefined {
    const { project } = this;
    const written = project.ts.isIdentifier(callee) ? callee.text : declaredName(callee);
    return exportedName('mongoose', callee, project) ?? written;
  }

  private isTypegooseProp(member: ts.Node): boolean {
    return decoratorsFrom(TYPEGOOSE, member, this.project).length > 0;
  }
}
