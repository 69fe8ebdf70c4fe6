import { ApiOperation } from '../../decorators/operations';
import { valuesOf } from '../../decorators/store';
import { listOperations } from '../../model/operations';
import type { Operation } from '../../model/swagger';
import { placeOf, type Route } from '../../scanner/route';
import { UniqueNames } from '../../support/names';
import type { Build } from '../core/build';
import type { BuiltOperation } from './build-operation';
import { hasForeignFragments, methodRecords } from './route-annotations';

/**
 * Makes operation ids unique. The first operation of a handler keeps its id and later ones get a suffix. An id that
 * the user chose wins over a default one, and two handlers with the same chosen id are reported.
 */
export function settleOperationIds(built: readonly BuiltOperation[], build: Build): void {
  const idOf = ({ operation }: { operation: Operation }): string | undefined => operation.operationId;
  const handWritten = listOperations(build.base)
    .map(idOf)
    .filter((id) => id !== undefined);
  const wanted = handWritten.concat(built.map(idOf).filter((id) => id !== undefined));
  if (new Set(wanted).size === wanted.length) return;

  const hasOption = build.operationIdOf !== undefined;
  const names = new UniqueNames(wanted, '_');
  const owners = new Map<string, Route | undefined>(handWritten.map((id) => [id, undefined]));
  const isDefault = ({ route, operation }: BuiltOperation): boolean =>
    !hasOption && operation.operationId === placeOf(route);
  for (const entry of [...built.filter((each) => !isDefault(each)), ...built.filter(isDefault)]) {
    const { route, operation } = entry;
    const id = operation.operationId;
    if (id === undefined) continue;
    if (!owners.has(id)) {
      owners.set(id, route);
      continue;
    }
    const owner = owners.get(id);
    const isSameHandler = owner?.handler === route.handler;
    // Controllers that inherit a method share its decorators, but the option can tell them apart.
    const isAmbiguous = hasOption && owner?.controller !== route.controller && !declaresId(id, route);
    if ((!isSameHandler || isAmbiguous) && !isDefault(entry)) reportDuplicate(id, route, owner, build);
    operation.operationId = names.take(
      isSameHandler && owner.method !== route.method ? `${id}_${route.method}` : id,
    );
  }
}

/** `owner` is the route that has the id already; undefined for an operation in `base`. */
function reportDuplicate(
  id: string,
  route: Route,
  owner: Route | undefined,
  { report, operationIdOf }: Build,
): void {
  const remedy = operationIdOf
    ? 'Make the option operationId return a different id for each, or set one with @ApiOperation({ operationId }).'
    : 'Give each its own.';
  const problem = {
    code: 'duplicate-operation-id',
    where: placeOf(route),
    message: `The operationId '${id}' is also that of ${owner ? placeOf(owner) : 'an operation in base'}. ${remedy}`,
  };
  if (operationIdOf) return report.fail(problem);
  // The first release did not read routing-controllers-openapi's decorators, so their ids must not stop an app.
  if (mayBeForeignId(id, route) || (owner && mayBeForeignId(id, owner)))
    report.warn({ ...problem, code: 'unreadable-decorator' });
  else if (declaresId(id, route)) report.fail(problem);
  else report.warn(problem);
}

function declaresId(id: string, route: Route): boolean {
  return valuesOf(methodRecords(route), ApiOperation).some((use) => use?.operationId === id);
}

function mayBeForeignId(id: string, route: Route): boolean {
  return hasForeignFragments(route) && !declaresId(id, route);
}
