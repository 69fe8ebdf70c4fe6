import { keepScopesInRider } from '../../model/security';
import type { Operation } from '../../model/swagger';
import { placeOf, type Route } from '../../scanner/route';
import type { Build } from '../core/build';
import { UsePlugin } from '../core/pipeline';
import { createOperationContext } from './context';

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
  if (operation) keepScopesInRider(operation, build.base.securityDefinitions);
  return { route, operation: operation ?? { responses: {} } };
}

/** The long fields last, and no empty list of parameters. */
function inReadingOrder({ parameters, responses, ...rest }: Operation): Operation {
  return parameters?.length ? { ...rest, parameters, responses } : { ...rest, responses };
}
