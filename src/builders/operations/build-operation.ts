import { keepScopesInOverlay } from '../../model/security';
import type { Operation } from '../../model/swagger';
import { placeOf, type Route } from '../../scanner/route';
import { setOwn } from '../../support/json';
import type { Build } from '../core/build';
import { UsePlugin } from '../core/pipeline';
import { createOperationContext } from './context';
import { settleRanges } from './responses/ranges';

/** A route and its operation. */
export interface BuiltOperation {
  route: Route;
  operation: Operation;
}

/** Builds a route's operation by running the operation plugins. */
export function buildOperation(route: Route, build: Build): BuiltOperation {
  const context = createOperationContext(route, build);
  const pipeline = build.operationPipeline.with(context.findAllAnnotations(UsePlugin));
  pipeline.run(context, (plugin, cause) =>
    build.report.pluginFailed(placeOf(route), plugin, `${route.method.toUpperCase()} ${route.path}`, cause),
  );
  settleRanges(context.operation, build.base);
  const ordered = inReadingOrder(context.operation);
  const operation = pipeline.hasAddedPlugins
    ? build.report.copy(placeOf(route), 'the operation', ordered)
    : ordered;
  if (operation?.security) keepScopesInOverlay(operation, build.base.securityDefinitions);
  return { route, operation: operation ?? { responses: {} } };
}

/** Moves `parameters` and `responses` to the end of an operation, and drops an empty parameter list. */
function inReadingOrder(operation: Operation): Operation {
  const ordered: Record<string, unknown> = {};
  for (const key of Object.keys(operation)) {
    if (key !== 'parameters' && key !== 'responses') setOwn(ordered, key, operation[key as keyof Operation]);
  }
  const { parameters, responses } = operation;
  if (parameters?.length) ordered.parameters = parameters;
  return Object.assign(ordered, { responses });
}
