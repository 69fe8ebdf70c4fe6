import type ts from 'typescript';
import type { Nullish } from '../../type-format';
import type { Project } from '../project';
import { declaredName, decoratorsOn, initializerOf, literalValue, textOf } from '../syntax';

/** What an ORM does with a property, whatever its type says. */
export interface Column {
  /** `null` if the database may hold NULL, and `undefined` if a query may leave the property out. */
  nullish: Nullish[];
  /** Whether a query with no options loads it. */
  isLoadedByDefault: boolean;
}

const COLUMN = /Column$/;
const RELATION = /^(One|Many)To(One|Many)$/;

/** The column or relation that a declaration is, by its TypeORM decorators. Undefined for any other declaration. */
export function columnOf(declaration: ts.Node, project: Project): Column | undefined {
  const { ts } = project;
  if (!ts.isPropertyDeclaration(declaration)) return undefined;
  const calls = decoratorsOn(declaration, ts)
    .map(({ expression }) => expression)
    .filter((expression) => ts.isCallExpression(expression));
  const names = calls.map((call) => typeormNameOf(call.expression, project));
  const index = names.findIndex(
    (name) => name !== 'JoinColumn' && (COLUMN.test(name) || RELATION.test(name)),
  );
  const [name = '', call] = [names[index], calls[index]];
  if (!call) return undefined;

  const options = [...call.arguments].flatMap((each) =>
    ts.isObjectLiteralExpression(each) ? [...each.properties] : [],
  );
  const option = (key: string): unknown => {
    const property = options.find((each) => declaredName(each) === key);
    return property && literalValue(initializerOf(property), ts);
  };
  const nullish: Nullish[] = [];
  if (RELATION.test(name)) {
    // The side of a one-to-one that has no column is null whenever there is no other row.
    const isInverseSide = name === 'OneToOne' && !names.includes('JoinColumn');
    if (name.endsWith('One') && (option('nullable') !== false || isInverseSide)) nullish.push('null');
    return { nullish: [...nullish, 'undefined'], isLoadedByDefault: option('eager') === true };
  }
  if (option('nullable') === true || name === 'DeleteDateColumn') nullish.push('null');
  if (option('select') === false) nullish.push('undefined');
  return { nullish, isLoadedByDefault: option('select') !== false };
}

/** The name under which TypeORM exports a decorator; empty if it is not TypeORM's. */
function typeormNameOf(callee: ts.Expression, { imports }: Project): string {
  const [first = '', member] = textOf(callee).split('.');
  const imported = imports.find(first, callee.getSourceFile());
  return imported?.from === 'typeorm' ? (member ?? imported.name) : '';
}
