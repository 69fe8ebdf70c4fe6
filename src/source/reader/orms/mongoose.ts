import type ts from 'typescript';
import type { SourceType } from '../../type-format';
import { alternativesOf, isNullish, unionOf } from '../../unions';
import type { Project } from '../project';
import { declaredName } from '../syntax';
import { fieldsOfType, type SourceField } from '../types/properties';
import { defaultsToNull, type MongoosePath } from './mongoose-paths';
import { findSchemas, type MongooseSchema } from './mongoose-schemas';
import { isSerializer, type Serializer } from './mongoose-transforms';
import type { SourceColumn, MethodCall, OrmReader, OrmRecord } from './orm';
import { decoratorsFrom, Options } from './orm-syntax';

/** The properties that Mongoose itself declares and that hold data. */
const BUILT_IN_PATH = /^(_id|__v|createdAt|updatedAt)$/;

/** A document has no version before it is saved, or if its schema says `versionKey: false`. */
const VERSION_KEY = '__v';

const NOT_LOADED: SourceColumn = { nullish: ['undefined'], isLoadedByDefault: false };

const NULLABLE: SourceColumn = { nullish: ['null'], isLoadedByDefault: true };

const DESCRIPTION = 'A Mongoose document';

/** A property, and the node that declares it. */
interface DeclaredKey {
  key: string;
  node: ts.Node | undefined;
}

/** Reads Mongoose's documents, with or without Typegoose. */
export class Mongoose implements OrmReader {
  readonly projectionNames = ['select', 'projection'];
  private cachedSchemas: MongooseSchema[] | undefined;
  private columns: Map<ts.Node, SourceColumn> | undefined;

  constructor(private readonly project: Project) {}

  columnOf(declaration: ts.Node): SourceColumn | undefined {
    const { project } = this;
    const prop = decoratorsFrom('@typegoose/typegoose', declaration, project).find(({ name }) =>
      /^prop$/i.test(name),
    );
    if (prop) {
      const options = new Options(prop.args.slice(0, 1), project);
      // A property with `foreignField` is a virtual that `populate` fills.
      const isUnselected = options.literal('select') === false || options.isSet('foreignField');
      return columnWith({ isUnselected, defaultsToNull: defaultsToNull(options) });
    }
    if (declaredName(declaration) === VERSION_KEY) return NOT_LOADED;
    this.columns ??= new Map(this.schemas.flatMap((schema) => this.columnsIn(schema)));
    return this.columns.get(declaration);
  }

  recordOf(_type: ts.Type, properties: SourceField[]): OrmRecord | undefined {
    if (!isDocument(properties)) return undefined;
    const schemas = this.schemasOf(properties);
    const isOptional = (key: string): boolean =>
      key === VERSION_KEY || schemas.some(({ virtuals }) => virtuals.has(key));
    const fields = properties
      .filter((field) => this.holdsData(field))
      .map((field) => ({ ...field, optional: field.optional || isOptional(field.name) }));
    const transformedIn = this.fileOfTransform(schemas, 'toJSON');
    return { record: 'mongoose', opaque: DESCRIPTION, fields, transformedIn };
  }

  /** Mongoose types the result of `toJSON()` and `toObject()` as if the schema had no transform. */
  resultOf({ receiver, method }: MethodCall, declared: SourceType): SourceType | undefined {
    const { project } = this;
    if (!isSerializer(method)) return undefined;
    const type = project.query('getNonNullableType', project.query('getTypeAtLocation', receiver));
    const properties = project.now(fieldsOfType(type, project));
    const transformedIn = isDocument(properties) && this.fileOfTransform(this.schemasOf(properties), method);
    if (!transformedIn) return undefined;
    return unionOf([
      { kind: 'object', record: 'mongoose', opaque: DESCRIPTION, members: [], raw: {}, transformedIn },
      ...alternativesOf(declared).filter(isNullish),
    ]);
  }

  private get schemas(): MongooseSchema[] {
    return (this.cachedSchemas ??= findSchemas(this.project));
  }

  private holdsData({ name, declaration }: SourceField): boolean {
    const isBuiltIn =
      declaration !== undefined && this.project.locate(declaration).file.startsWith('mongoose/');
    return isBuiltIn ? BUILT_IN_PATH.test(name) : name !== 'toJSON';
  }

  private fileOfTransform(schemas: MongooseSchema[], serializer: Serializer): string | undefined {
    const transform = schemas.map(({ transforms }) => transforms.of(serializer)).find(Boolean);
    return transform && this.project.locate(transform).file;
  }

  /**
   * The schemas that a document may have. Its type does not name one, but it has every path of its schema, and
   * takes them from the schema's literal or interface. `populate` declares some of them anew, so one is enough.
   */
  private schemasOf(properties: SourceField[]): MongooseSchema[] {
    const byName = new Map(properties.map(({ name, declaration }) => [name, declaration]));
    const fits = (paths: DeclaredKey[]): boolean =>
      paths.every(({ key }) => byName.has(key)) &&
      paths.some(
        ({ key, node }) => node && byName.get(key) === node && this.project.locate(node).owner === 'app',
      );
    return this.schemas.filter(
      ({ paths, types }) => fits(paths) || types.some((type) => fits(this.declarationsIn(type))),
    );
  }

  private declarationsIn(type: ts.Type): DeclaredKey[] {
    const { project } = this;
    return project
      .now(fieldsOfType(type, project))
      .map(({ name, declaration }) => ({ key: name, node: declaration }));
  }

  /** The declarations of a schema's properties that may be missing or null, such as virtuals. */
  private columnsIn({ paths, types, virtuals }: MongooseSchema): [ts.Node, SourceColumn][] {
    const declared = [...virtuals].flatMap((key) =>
      types.flatMap((type) => this.propertyOf(type, key).declarations),
    );
    return [
      ...declared.map((node): [ts.Node, SourceColumn] => [node, NOT_LOADED]),
      ...this.columnsOfPaths(paths, types),
    ];
  }

  /** `types` are the interfaces that describe these paths. */
  private columnsOfPaths(paths: MongoosePath[], types: ts.Type[]): [ts.Node, SourceColumn][] {
    return paths.flatMap((path) => {
      const column = columnWith(path);
      if (!column && path.nested.length === 0) return [];
      const properties = types.map((type) => this.propertyOf(type, path.key));
      const nodes = [path.node, ...properties.flatMap(({ declarations }) => declarations)];
      const own = column ? nodes.map((node): [ts.Node, SourceColumn] => [node, column]) : [];
      const elements = properties.flatMap(({ element }) => element ?? []);
      return [...own, ...this.columnsOfPaths(path.nested, elements)];
    });
  }

  /** A property's declarations, and the type of its value or of that value's elements. */
  private propertyOf(type: ts.Type, key: string): { declarations: readonly ts.Node[]; element?: ts.Type } {
    const { project } = this;
    const symbol = project.query('getPropertyOfType', type, key);
    if (!symbol) return { declarations: [] };
    const value = project.query('getNonNullableType', project.query('getTypeOfSymbol', symbol));
    const element = project.now(project.program.indexesOf(value))[0]?.value ?? value;
    return { declarations: project.now(project.program.declarationsOf(symbol)), element };
  }
}

/** Undefined for a path that is sent as its type says. */
function columnWith(path: Pick<MongoosePath, 'isUnselected' | 'defaultsToNull'>): SourceColumn | undefined {
  if (!path.defaultsToNull) return path.isUnselected ? NOT_LOADED : undefined;
  return path.isUnselected ? { ...NOT_LOADED, nullish: ['null', 'undefined'] } : NULLABLE;
}

function isDocument(properties: SourceField[]): boolean {
  return ['$isDeleted', 'toObject'].every((key) => properties.some(({ name }) => name === key));
}
