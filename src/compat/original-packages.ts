// Reads the decorators that an app still imports from routing-controllers-openapi and class-validator-jsonschema.
import type { Reporting } from '../builders/core/plugins';
import { COMPONENT_SCHEMAS } from '../model/references';
import type { Route } from '../scanner/route';
import { messageOf } from '../support/errors';
import type { OperationObject } from './fragment-types';
import { isRewriter, type Fragment, type OperationStep } from './records';

/**
 * A context for the original packages' decorators, in which every problem is a warning. The first release did not read
 * them, so nothing in them may stop an app.
 */
export function asForeign<Context extends Reporting>(context: Context): Context {
  const warn = (message: string): void => context.warn(message, 'unreadable-decorator');
  return { ...context, warn, fail: warn };
}

/** Runs a function from an original package's decorator. If it throws, warns and returns undefined. */
export function tryForeign<Result>(run: () => Result, { warn }: Reporting): Result | undefined {
  try {
    return run();
  } catch (error) {
    warn(`A decorator's function threw, so it has no effect: ${messageOf(error)}`);
    return undefined;
  }
}

/**
 * Recovers the arguments of routing-controllers-openapi's `ResponseSchema`, which it does not store, by applying it to
 * an empty operation. Any other fragment is returned as it is.
 */
export function foreignStep(fragment: Fragment, route: Route): OperationStep {
  if (!isRewriter(fragment) || fragment.name !== 'setResponseSchema') return { fragment };
  const { responses = {} } = fragment<OperationObject>({ responses: {} }, route.source) ?? {};
  const [statusCode, { description, content = {} } = {}] = Object.entries(responses)[0] ?? [];
  const [type, { schema = {} } = {}] = Object.entries(content)[0] ?? [];
  const model = (schema.items ?? schema).$ref?.replace(COMPONENT_SCHEMAS, '');
  // The original assumes HTML for every result outside a JSON controller, so that media type is ignored.
  const contentType = type === 'text/html; charset=utf-8' ? undefined : type;
  return { model, options: { statusCode, description, contentType, isArray: schema.type === 'array' } };
}
