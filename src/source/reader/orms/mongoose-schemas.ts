// Finds the Mongoose schemas in an app's files, and the statements that configure them.
import type ts from 'typescript';
import { annotationOf } from '../declarations';
import type { Project } from '../project';
import { declaredName, literalValue, walkSyntax } from '../syntax';
import { pathsIn, subschemasIn, type MongoosePath } from './mongoose-paths';
import { isSerializer, Transforms } from './mongoose-transforms';
import type { MethodCall } from './orm';
import {
  appFilesMatching,
  decoratorsFrom,
  definitionOf,
  exportedName,
  methodCallOf,
  Options,
} from './orm-syntax';

const TYPEGOOSE = '@typegoose/typegoose';

/** A `new Schema(…)`, or a class of Typegoose. */
export interface MongooseSchema {
  paths: MongoosePath[];
  /** The interfaces or the class that the app gives as the type of its documents. */
  types: ts.Type[];
  virtuals: Set<string>;
  transforms: Transforms;
}

/** The schemas of a project. */
export function findSchemas(project: Project): MongooseSchema[] {
  const nodes: ts.Node[] = [];
  for (const file of appFilesMatching(/mongoose|typegoose|schema\b/i, project))
    walkSyntax(file, (node) => void nodes.push(node));
  const finder = new SchemaFinder(project);
  for (const node of nodes) finder.addSchema(node);
  for (const node of nodes) finder.addSetting(node);
  return finder.finish();
}

class SchemaFinder {
  private readonly byNode = new Map<ts.Node, MongooseSchema>();
  /** The transforms that apply to every schema, as after `mongoose.set('toJSON', …)`. */
  private readonly global: Transforms;

  constructor(private readonly project: Project) {
    this.global = new Transforms(project);
  }

  /** The schemas, each with the transforms of its subdocuments and the global ones. */
  finish(): MongooseSchema[] {
    const schemas = [...this.byNode.values()];
    for (const { paths, transforms } of schemas) {
      for (const subschema of subschemasIn(paths).flatMap((node) => this.byNode.get(node) ?? []))
        transforms.addAll(subschema.transforms);
      transforms.addAll(this.global);
    }
    return schemas;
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
      this.schemaAt(first)?.transforms.addOptions(this.schemaOptionsIn(second));
    } else if (name === 'setGlobalOptions') {
      this.global.addOptions(this.schemaOptionsIn(first));
    } else if (/^(set|plugin)$/.test(exportedName('mongoose', node.expression, project) ?? '')) {
      this.global.addCall(name, [...node.arguments]);
    } else {
      const call = methodCallOf(node, ts);
      if (call) this.addMethodCall(call);
    }
  }

  private addConstructed(node: ts.NewExpression): void {
    const options = new Options([node.arguments?.[1]], this.project);
    const schema = this.add(node, this.documentTypesIn(node), node.arguments?.[0]);
    for (const key of options.nested('virtuals').properties.keys()) schema.virtuals.add(key);
    if (!schema.paths.some(({ key }) => key === 'id')) schema.virtuals.add('id');
    schema.transforms.addOptions(options);
  }

  private addTypegooseClass(node: ts.ClassDeclaration): void {
    const { project } = this;
    const { transforms } = this.add(node, [project.query('getTypeAtLocation', node)]);
    for (const owner of project.now(project.lineageOf(node))) {
      if (project.locate(owner).owner !== 'app') continue;
      for (const member of owner.members) transforms.addMethod(declaredName(member), member);
      for (const { name, args } of decoratorsFrom(TYPEGOOSE, owner, project)) {
        if (/^modelOptions$/i.test(name)) transforms.addOptions(this.schemaOptionsIn(args[0]));
        if (/^plugins?$/i.test(name)) transforms.addCall('plugin', args);
      }
    }
  }

  private add(node: ts.Node, types: ts.Type[], definition?: ts.Node): MongooseSchema {
    const paths = pathsIn(definition, this.project);
    const schema = { paths, types, virtuals: new Set<string>(), transforms: new Transforms(this.project) };
    this.byNode.set(node, schema);
    return schema;
  }

  private addMethodCall({ receiver, method, args }: MethodCall): void {
    const key = literalValue(args[0], this.project.ts);
    const isVirtual = method === 'virtual' && typeof key === 'string';
    if (isVirtual) this.schemaAt(receiver)?.virtuals.add(key);
    else if (method === 'plugin' || isSerializer(key))
      this.schemaAt(receiver)?.transforms.addCall(method, args);
  }

  /** Handles `schema.methods.toJSON = …`. */
  private addAssignment({ left, right }: ts.BinaryExpression): void {
    const { ts } = this.project;
    if (!ts.isPropertyAccessExpression(left) || !isSerializer(left.name.text)) return;
    const methods = left.expression;
    if (ts.isPropertyAccessExpression(methods) && methods.name.text === 'methods')
      this.schemaAt(methods.expression)?.transforms.addMethod(left.name.text, right);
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

  /** Typegoose takes Mongoose's schema options under a key of their own. */
  private schemaOptionsIn(argument: ts.Node | undefined): Options {
    return new Options([argument], this.project).nested('schemaOptions');
  }

  private isTypegooseProp(member: ts.Node): boolean {
    return decoratorsFrom(TYPEGOOSE, member, this.project).length > 0;
  }
}
