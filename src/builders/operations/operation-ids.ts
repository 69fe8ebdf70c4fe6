import { ApiOperation } from '../../decorators/operations';
import { valuesOf } from '../../decorators/store';
import { listOperations } from '../../model/operations';
import type { Operation } from '../../model/swagger';
import { placeOf, type Route } from '../../scanner/route';
import { UniqueNames } from '../../support/names';
import type { Build } from '../core/build';
import type { BuiltOperation } from './build-operation';
import { hasForeignFragments, methodRecords } from './route-annotations';

/** Makes operationIds unique. The first operation of a handler keeps its id, and a chosen id beats a default one. */
export function settleOperationIds(built: readonly BuiltOperation[], { base, report }: Build): void {
  const idOf = ({ operation }: { operation: Operation }): string | undefined => operation.operationId;
  const handWritten = listOperations(base)
    .map(idOf)
    .filter((id) => id !== undefined);
  const wanted = handWritten.concat(built.map(idOf).filter((id) => id !== undefined));
  if (new Set(wanted).size === wanted.length) return;

  const names = new UniqueNames(wanted, '_');
  const holders = new Map<string, BuiltOperation | undefined>(handWritten.map((id) => [id, undefined]));
  const isDefault = ({ route, operation }: BuiltOperation): boolean =>
    operation.operationId === placeOf(route);
  for (const entry of [...built.filter((each) => !isDefault(each)), ...built.filter(isDefault)]) {
    const { route, operation } = entry;
    const id = operation.operationId;
    if (id === undefined) continue;
    if (!holders.has(id)) {
      holders.set(id, entry);
      continue;
    }
    const holder = holders.get(id);
    const isSameHandler = holder?.route.handler === route.handler;
    if (!isSameHandler && !isDefault(entry)) {
      const message = `The operationId '${id}' is also that of ${holder ? placeOf(holder.route) : 'an operation in base'}. Give each its own.`;
      const where = placeOf(route);
      // The first release ignored the old package's decorators, so what they say must not stop an app.
      if (mayBeForeignId(id, route) || (holder && mayBeForeignId(id, holder.route)))
        report.warn({ code: 'unreadable-decorator', where, message });
      else
        report[declaresId(id, route) ? 'fail' : 'warn']({ code: 'duplicate-operation-id', where, message });
    }
    operation.operationId = names.take(
      isSameHandler && holder.route.method !== route.method ? `${id}_${route.method}` : id,
    );
  }
}

function declaresId(id: string, route: Route): boolean {
  return valuesOf(methodRecords(route), ApiOperation).some((use) => use?.operationId === id);
}

function mayBeForeignId(id: string, route: Route): boolean {
  return hasForeignFragments(route) && !declaresId(id, route);
}
