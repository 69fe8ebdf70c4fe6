// Reads the definition that is given to `new Schema(…)`.
import type ts from 'typescript';
import type { Project } from '../project';
import { textOf } from '../syntax';
import { definitionOf, Options } from './orm-syntax';

/** One path of a schema. */
export interface MongoosePath {
  key: string;
  /** Its property in the definition, which also declares it in a type that Mongoose infers. */
  node: ts.Node;
  /** Whether a query leaves it out: it has `select: false`, or all the paths inside it do. */
  isUnselected: boolean;
  defaultsToNull: boolean;
  /** The paths of its nested object, or of each of its elements. */
  nested: MongoosePath[];
  /** The `new Schema(…)` that defines the nested paths, if one does. */
  subschema?: ts.Node;
}

/** The paths in a definition. `enclosing` has the paths above, as code that does not run can nest one in itself. */
export function pathsIn(
  definition: ts.Node | undefined,
  project: Project,
  enclosing: ts.Node[] = [],
): MongoosePath[] {
  const paths = new Options([definition], project);
  return [...paths.properties].map(([key, node]) => {
    const value = enclosing.includes(node) ? undefined : elementOf(paths.node(key), project);
    const options = new Options([value], project);
    const type = options.properties.has('type') ? elementOf(options.node('type'), project) : value;
    const subschema = type && project.ts.isNewExpression(type) ? type : undefined;
    const nested = pathsIn(subschema ? subschema.arguments?.[0] : type, project, [...enclosing, node]);
    // Mongoose leaves out a nested object that is empty.
    const isEmptied = nested.length > 0 && nested.every(({ isUnselected }) => isUnselected);
    const isUnselected = options.literal('select') === false || isEmptied;
    return { key, node, isUnselected, defaultsToNull: defaultsToNull(options), nested, subschema };
  });
}

/** Whether a path's default is sent as null. JSON has no other way to write `Infinity` and `NaN`. */
export function defaultsToNull(options: Options): boolean {
  const value = options.node('default');
  return value !== undefined && /^(null|NaN|-?Infinity|Number\.(NaN|\w+_INFINITY))$/.test(textOf(value));
}

/** The `new Schema(…)` of each subdocument, at any depth. */
export function subschemasIn(paths: MongoosePath[]): ts.Node[] {
  return paths.flatMap(({ subschema, nested }) => [
    ...(subschema ? [subschema] : []),
    ...subschemasIn(nested),
  ]);
}

/** The `String` of `[String]`, and any other definition itself. */
function elementOf(node: ts.Node | undefined, project: Project): ts.Node | undefined {
  if (!node || !project.ts.isArrayLiteralExpression(node)) return node;
  const [element] = node.elements;
  return element && definitionOf(element, project);
}
