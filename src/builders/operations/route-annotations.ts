import { foreignOperationFragments, OperationFragment } from '../../compat/records';
import { ApiIgnore } from '../../decorators/models';
import { recordsOf, valueOf, type Recorded } from '../../decorators/store';
import type { Handler } from '../../scanner/route';
import { lineage, parentOf, type Class } from '../../support/class';
import type { OperationContext } from '../core/plugins';

/** The apidocket decorators on a handler and its parameters. An override with none keeps its base method's. */
export function methodRecords({
  controller,
  declaredBy,
  handlerName,
}: Pick<Handler, 'controller' | 'declaredBy' | 'handlerName'>): readonly Recorded[] {
  const own = recordsOf(controller)?.members.get(handlerName);
  if (own || controller === declaredBy) return own ?? [];
  return methodRecords({ controller: parentOf(controller) as Class, declaredBy, handlerName });
}

/** The apidocket decorators on a controller, then those on its base classes. */
export function controllerRecords({ controller }: Handler): readonly Recorded[] {
  return lineage(controller).flatMap((owner) => recordsOf(owner)?.own ?? []);
}

/** Whether `@ApiIgnore` is on a handler or its controller. Ignoring a base class hides no subclass. */
export function isIgnored(handler: Handler): boolean {
  return Boolean(
    valueOf(methodRecords(handler), ApiIgnore) ?? valueOf(recordsOf(handler.controller)?.own, ApiIgnore),
  );
}

/** Whether a decorator of `routing-controllers-openapi` is on a handler or its controller. */
export function hasForeignFragments({ controller, handlerName }: Handler): boolean {
  return (
    foreignOperationFragments(controller).length > 0 ||
    foreignOperationFragments(controller, handlerName).length > 0
  );
}

/** Whether a route has `@OpenAPI` or `@ResponseSchema`, from `apidocket/compat` or `routing-controllers-openapi`. */
export function hasFragments({ route, findAllAnnotations }: OperationContext): boolean {
  return findAllAnnotations(OperationFragment).length > 0 || hasForeignFragments(route);
}
