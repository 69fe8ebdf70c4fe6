import type ts from 'typescript';
import type { ObjectType, SourceType } from '../../type-format';
import { isObjectType, unionOf } from '../../unions';
import { annotationOf } from '../declarations';
import { inlineTypesOf } from '../marks';
import type { Project } from '../project';
import { declaredName, isClassNode, textOf } from '../syntax';
import { fieldsOfType, typeOfField, type SourceField } from '../types/properties';
import type { MemberShape } from '../types/reading';
import type { SourceColumn, MethodCall, OrmReader, OrmRecord, Resolve } from './orm';
import { declarationOfType, Options } from './orm-syntax';
import { SequelizeDefinitions } from './sequelize-definitions';

const OWN_FILE = /^sequelize(-typescript)?\//;

const IMPLICIT_ID: MemberShape = { key: 'id', type: 'number', doc: { rules: { integer: '' } } };

/** Except on PostgreSQL, `create()` returns a row without the attributes that it was not given. */
const NULLABLE: SourceColumn = { nullish: ['null', 'undefined'], isLoadedByDefault: true };

/** Reads Sequelize's rows, with or without sequelize-typescript. */
export class Sequelize implements OrmReader {
  readonly projectionNames = ['attributes'];
  private readonly definitions: SequelizeDefinitions;

  constructor(private readonly project: Project) {
    this.definitions = new SequelizeDefinitions(project);
  }

  columnOf(declaration: ts.Node): SourceColumn | undefined {
    const { project } = this;
    const annotation = annotationOf(declaration);
    const owner = declaration.parent;
    if (!annotation || !this.isModel(owner)) return undefined;
    const type = project.query('getNonNullableType', project.query('getTypeAtLocation', annotation));
    // An association is there only when the query includes it, and one to a single row can find none.
    if (this.isRow(type)) return { nullish: ['null', 'undefined'], isLoadedByDefault: false };
    const isRowList = project.now(project.program.indexesOf(type)).some(({ value }) => this.isRow(value));
    if (isRowList || /^NonAttribute\b/.test(textOf(annotation)))
      return { nullish: ['undefined'], isLoadedByDefault: false };
    return this.definitions.allowsNull(owner, declaredName(declaration) ?? '') ? NULLABLE : undefined;
  }

  recordOf(type: ts.Type, properties: SourceField[]): OrmRecord | undefined {
    const dataValues = properties.find(({ name }) => name === 'dataValues');
    if (!dataValues || !properties.some(({ name }) => name === 'isNewRecord')) return undefined;
    const declared = properties.filter((field) => this.holdsData(field));
    const undeclared = this.attributesIn(dataValues).filter(
      ({ name }) => !declared.some((field) => field.name === name),
    );
    const fields = [...declared, ...undeclared];
    const complete = (members: MemberShape[]): MemberShape[] => this.withDefinition(members, type, fields);
    return { record: 'sequelize', opaque: 'A Sequelize row', fields, complete };
  }

  /** Sequelize types the result of `findAll({ raw: true })` as instances, although it holds plain objects. */
  resultOf({ method, args }: MethodCall, declared: SourceType, resolve: Resolve): SourceType | undefined {
    if (!method.startsWith('find') || !holdsRow(declared, resolve)) return undefined;
    return new Options(args, this.project).literal('raw') === true
      ? withRawRows(declared, resolve)
      : undefined;
  }

  private isModel(owner: ts.Node): boolean {
    const { project } = this;
    const mayInherit = isClassNode(owner, project.ts) || project.ts.isInterfaceDeclaration(owner);
    if (!mayInherit || !owner.heritageClauses || project.locate(owner).owner !== 'app') return false;
    return this.isRow(project.query('getTypeAtLocation', owner));
  }

  private isRow(type: ts.Type): boolean {
    return ['dataValues', 'isNewRecord'].every((key) => this.project.query('getPropertyOfType', type, key));
  }

  private holdsData({ name, declaration }: SourceField): boolean {
    return name !== 'toJSON' && !(declaration && OWN_FILE.test(this.project.locate(declaration).file));
  }

  /** The attributes in `Model<Attributes>`, which a model need not declare again as properties. */
  private attributesIn(dataValues: SourceField): SourceField[] {
    const { project } = this;
    const type = project.now(typeOfField(dataValues, project));
    return typeof type === 'string' ? [] : project.now(fieldsOfType(type, project));
  }

  /** A row's members, with what its model's definition adds: nulls, and the implicit `id` and timestamps. */
  private withDefinition(members: MemberShape[], type: ts.Type, fields: SourceField[]): MemberShape[] {
    const { project, definitions } = this;
    const declarations = fields.flatMap(({ declaration }) => declaration ?? []);
    // An intersection such as `NonAttribute<Team>` has no declaration, but its properties lead to the class.
    const owners = [declarationOfType(type, project), ...declarations.map(({ parent }) => parent)];
    const model = owners.find((owner) => owner && definitions.has(owner));
    if (!model) return members;

    const isImplicit = ({ key }: MemberShape): boolean => !fields.some(({ name }) => name === key);
    const id = definitions.hasImplicitId(model, declarations) ? [IMPLICIT_ID] : [];
    // The options of the connection can switch timestamps off for every model, so they are never required.
    const timestamps = definitions
      .timestampsOf(model, declarations)
      .map(({ key, isNullable }): MemberShape => ({
        key,
        type: 'date',
        optional: true,
        nullish: isNullable ? ['null'] : undefined,
      }));
    const attributes = members.map((member) =>
      definitions.allowsNull(model, member.key) ? { ...member, nullish: NULLABLE.nullish } : member,
    );
    return [...id.filter(isImplicit), ...attributes, ...timestamps.filter(isImplicit)];
  }
}

function isRowType(type: SourceType): type is ObjectType {
  return isObjectType(type) && type.record === 'sequelize';
}

function holdsRow(type: SourceType, resolve: Resolve): boolean {
  return inlineTypesOf(type).some((part) => isRowType(resolve(part)));
}

/** A query's result with plain objects in place of its rows. A raw row has no associations and no `toJSON`. */
function withRawRows(type: SourceType, resolve: Resolve): SourceType {
  const row = resolve(type);
  if (typeof type === 'string') return type;
  if (isRowType(row)) {
    const members = row.members.filter((member) => !holdsRow(member.type, resolve));
    return { ...row, members, json: undefined, raw: { of: type.kind === 'ref' ? type.id : undefined } };
  }
  const convert = (part: SourceType): SourceType => withRawRows(part, resolve);
  switch (type.kind) {
    case 'array':
      return { ...type, of: convert(type.of) };
    case 'union':
      return unionOf(type.of.map(convert));
    case 'object':
      return { ...type, members: type.members.map((member) => ({ ...member, type: convert(member.type) })) };
    default:
      return type;
  }
}
