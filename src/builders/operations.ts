import { ApiOperation } from '../decorators/operations';
import { valuesOf } from '../decorators/store';
import { UniqueNames } from '../model/names';
import { listOperations } from '../model/operations';
import type { Operation } from '../model/swagger';
import { placeOf, type Route } from '../scanner/route';
import type { Build } from './build';
import { createOperationContext } from './operation-context';
import { UsePlugin } from './pipeline';
import { methodRecords } from './route-annotations';

/** A route and its operation. */
export interface BuiltOperation {
  route: Route;
  operation: Operation;
}

/** Runs the pipeline on a route. */
export function buildOperation(route: Route, build: Build): BuiltOperation {
  const context = createOperationContext(route, build);
  const pipeline = build.operationPipeline.with(context.findAllAnnotations(UsePlugin));
  pipeline.run(context, (plugin, cause) =>
    build.report.pluginFailed(placeOf(route), plugin, `${route.method.toUpperCase()} ${route.path}`, cause),
  );
  const ordered = inReadingOrder(context.operation);
  const operation = pipeline.hasAddedPlugins
    ? build.report.copy(placeOf(route), 'the operation', ordered)
    : ordered;
  return { route, operation: operation ?? { responses: {} } };
}

/** The long fields last, and no empty list of parameters. */
function inReadingOrder({ parameters, responses, ...rest }: Operation): Operation {
  return Object.assign(rest, parameters?.length ? { parameters, responses } : { responses });
}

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
      const isDeclared = valuesOf(methodRecords(route), ApiOperation).some((use) => use?.operationId === id);
      report[isDeclared ? 'fail' : 'warn']({
        code: 'duplicate-operation-id',
        where: placeOf(route),
        message,
      });
    }
    operation.operationId = names.take(
      isSameHandler && holder.route.method !== route.method ? `${id}_${route.method}` : id,
    );
  }
}
