import { FRAGMENT_ORDER } from '../../builders/core/pipeline';
import type { OperationBuilderPlugin, OperationContext } from '../../builders/core/plugins';
import { hasFragments } from '../../builders/operations/route-annotations';
import type { Route } from '../../scanner/route';
import { replaceContent } from '../../support/json';
import type { OperationObject } from '../fragment-types';
import { mergeFragment } from '../merge-fragment';
import { asForeign, foreignStep, tryForeign } from '../original-packages';
import { foreignOperationFragments, isRewriter, OperationFragment, type OperationStep } from '../records';
import { withResponseSchema, type ResponseSchemas } from './apply-response-schema';
import { fromOperationFragment, toOperationFragment } from './convert-operation';

/**
 * Applies `OpenAPI` and `ResponseSchema`, whether they are `apidocket/compat`'s or `routing-controllers-openapi`'s,
 * and then what `base` says of the operation.
 */
export function operationFragmentsReader(inBase: ReadonlyMap<string, object>): OperationBuilderPlugin {
  const writtenFor = (route: Route): object | undefined =>
    inBase.size > 0 ? inBase.get(`${route.method} ${route.path}`) : undefined;
  return {
    name: 'fragments',
    order: FRAGMENT_ORDER,
    supports: (context) => hasFragments(context) || writtenFor(context.route) !== undefined,
    apply(outer) {
      const { operation, route, findAllAnnotations } = outer;
      const foreign = [
        foreignOperationFragments(route.controller),
        foreignOperationFragments(route.controller, route.handlerName),
      ];
      const own = [
        [
          ...findAllAnnotations(OperationFragment, 'middleware'),
          ...findAllAnnotations(OperationFragment, 'controller'),
        ],
        findAllAnnotations(OperationFragment, 'method'),
      ];
      const context = foreign.flat().length > 0 ? asForeign(outer) : outer;
      const given: ResponseSchemas = new Map();
      let edited = toOperationFragment(context);
      for (const level of [0, 1]) {
        for (const fragment of foreign[level] ?? []) {
          edited =
            tryForeign(() => applyStep(foreignStep(fragment, route), edited, given, context), context) ??
            edited;
        }
        for (const step of own[level] ?? []) edited = applyStep(step, edited, given, context);
      }
      const last = writtenFor(route);
      if (last) edited = applyStep({ fragment: last }, edited, given, context);
      replaceContent(operation, fromOperationFragment(edited, context));
    },
  };
}

function applyStep(
  step: OperationStep,
  edited: OperationObject,
  given: ResponseSchemas,
  context: OperationContext,
): OperationObject {
  if (!('fragment' in step)) return withResponseSchema(edited, step.model, step.options, given, context);
  const { fragment } = step;
  if (isRewriter(fragment)) return fragment(edited, context.route.source) ?? edited;
  return mergeFragment(edited, fragment, context.contentOf) as OperationObject;
}
