import type { OperationObject, ResponseSchemaOptions, SchemaObject } from './fragment-types';
import {
  foreignOperationFragments,
  isRewriter,
  OperationFragment,
  type Fragment,
  type OperationStep,
} from './records';
import { JSON_TYPE } from '../model/media-types';
import { COMPONENT_SCHEMAS } from '../model/references';
import type { Schema } from '../model/swagger';
import type { Route } from '../scanner/route';
import type { Class } from '../support/class';
import { replaceContent } from '../support/json';
import { append } from '../support/lists';
import { FRAGMENT_ORDER } from '../builders/core/pipeline';
import type { OperationBuilderPlugin, OperationContext } from '../builders/core/plugins';
import { asForeign, modelNamed, toFragment, tryForeign } from './schema-fragment';
import { mergeFragment } from './merge-fragment';
import { toOperationFragment, fromOperationFragment } from './operation-fragment';
import { hasFragments } from '../builders/operations/route-annotations';
import { successStatus } from '../builders/operations/responses/statuses';

/** The schemas that `ResponseSchema` has given so far, by status and media type. */
type Given = Map<string, SchemaObject[]>;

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
      const given: Given = new Map();
      let draft = toOperationFragment(context);
      for (const level of [0, 1]) {
        for (const fragment of foreign[level] ?? []) {
          draft =
            tryForeign(() => applyStep(foreignStep(fragment, route), draft, given, context), context) ??
            draft;
        }
        for (const step of own[level] ?? []) draft = applyStep(step, draft, given, context);
      }
      const last = writtenFor(route);
      if (last) draft = applyStep({ fragment: last }, draft, given, context);
      replaceContent(operation, fromOperationFragment(draft, context));
    },
  };
}

/** The old `ResponseSchema` keeps its arguments to itself, but shows them in what it makes of an empty operation. */
function foreignStep(fragment: Fragment, route: Route): OperationStep {
  if (!isRewriter(fragment) || fragment.name !== 'setResponseSchema') return { fragment };
  const { responses = {} } = fragment<OperationObject>({ responses: {} }, route.source) ?? {};
  const [statusCode, { description, content = {} } = {}] = Object.entries(responses)[0] ?? [];
  const [type, { schema = {} } = {}] = Object.entries(content)[0] ?? [];
  const model = (schema.items ?? schema).$ref?.replace(COMPONENT_SCHEMAS, '');
  // It takes every result outside a JSON controller for HTML.
  const contentType = type === 'text/html; charset=utf-8' ? undefined : type;
  return { model, options: { statusCode, description, contentType, isArray: schema.type === 'array' } };
}

function applyStep(
  step: OperationStep,
  draft: OperationObject,
  given: Given,
  context: OperationContext,
): OperationObject {
  if (!('fragment' in step)) return withResponseSchema(draft, step.model, step.options, given, context);
  const { fragment } = step;
  if (isRewriter(fragment)) return fragment(draft, context.route.source) ?? draft;
  return mergeFragment(draft, fragment, context.contentOf) as OperationObject;
}

function withResponseSchema(
  draft: OperationObject,
  named: unknown,
  options: ResponseSchemaOptions,
  given: Given,
  context: OperationContext,
): OperationObject {
  const { route, schemaFor, warn } = context;
  if (!named) {
    warn(
      '@ResponseSchema got no class, as in a circular import, so it has no effect. Pass the name of the class.',
      'unknown-model',
    );
    return draft;
  }
  const model =
    typeof named === 'string'
      ? (scalarNamed(named, context) ?? modelNamed(named, context))
      : schemaFor(named as Class);
  const body: Schema = options.isArray ? { type: 'array', items: model } : model;
  const status = String(options.statusCode ?? successStatus(route));
  const isText = !route.json && body.type === 'string';
  const type = options.contentType ?? route.response.contentType ?? (isText ? 'text/html' : JSON_TYPE);
  append(given, `${status} ${type}`, toFragment(body));
  const schemas = given.get(`${status} ${type}`) ?? [];
  const response = draft.responses[status] ?? {};
  const schema = schemas.length > 1 ? { oneOf: [...schemas], 'x-oneOf': true } : schemas[0];
  const content = { ...response.content, [type]: { ...response.content?.[type], schema } };
  const description = options.description || response.description;
  return { ...draft, responses: { ...draft.responses, [status]: { ...response, description, content } } };
}

/** The old decorator knows `String` and its kin only by name. */
function scalarNamed(name: string, { referenceTo, schemaFor }: OperationContext): Schema | undefined {
  const scalar = [String, Number, Boolean, Date, Object].find((each) => each.name === name);
  return scalar && (referenceTo(name) ?? schemaFor(scalar));
}
