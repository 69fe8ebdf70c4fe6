import { middlewareRecords } from '../../decorators/middleware';
import type { ApiImplicitParamOptions } from '../../decorators/requests';
import { valueOf, valuesOf, type Recorded } from '../../decorators/store';
import type { Properties } from '../../decorators/type-language';
import type { Header, Schema } from '../../model/swagger';
import { placeOf, type Route } from '../../scanner/route';
import type { Usage } from '../../scanner/usage';
import { isClass } from '../../support/class';
import type { Warning } from '../../support/errors';
import { mapValues } from '../../support/json';
import { getOrAdd } from '../../support/lists';
import { checkOptions } from '../../support/option-rules';
import { checkRecords } from '../checks/decorator-rules';
import { PLACED_PARAM_RULES } from '../checks/property-rules';
import type { Build } from '../core/build';
import type { OperationError } from '../core/operation-error';
import { reporting } from '../core/pipeline';
import type { OperationContext, SchemaOptions } from '../core/plugins';
import { stemOf } from '../core/route-names';
import { referenceByName } from '../schemas/by-name';
import { contentOf, copyOf } from '../schemas/content';
import { objectSchema } from '../schemas/objects';
import { Scope } from '../schemas/scope';
import { schemaOf } from '../schemas/type-schema';
import { ADDED_ERROR_RULES, addedErrors, listErrors } from './errors/list-errors';
import { keepForOpenApi } from './parameters/parameter-overlay';
import { placeParameter, simpleValue } from './parameters/place-parameter';
import { routeCode } from './responses/route-code';
import { controllerRecords, methodRecords } from './route-annotations';
import { sourceMetadata } from './source-metadata';

/** The context of a route, around an empty operation. */
export function createOperationContext(route: Route, build: Build): OperationContext {
  const { report, source } = build;
  const where = placeOf(route);
  const onMethod = checkRecords(methodRecords(route), report, where);
  const onController = checkedControllerRecords(route, build);

  const onMiddleware = checkedMiddlewareRecords(route, build);
  const everywhere = onMethod.concat(onController, onMiddleware);
  const stem = stemOf(route);
  const scopeFor = (options?: SchemaOptions): Scope => {
    const usage = usageOf(route, options);
    return new Scope(
      build,
      where,
      options?.name ?? stem + (usage.direction === 'request' ? 'Request' : 'Response'),
      usage,
    ).sentBy(options?.origin);
  };
  const { warn, fail } = reporting(report, where);
  const operation = { responses: {} };
  const errors: OperationError[] = [];
  const context: OperationContext = {
    operation,
    route,
    source: undefined,
    errors,
    addError(written) {
      const added = checkOptions(written, ADDED_ERROR_RULES, (message) => fail(message, 'invalid-option'));
      if (added) errors.push(...addedErrors(added, context, build));
    },
    base: build.base,
    warn,
    fail,
    findAnnotation: (decorator) => valueOf(onMethod, decorator),
    findControllerAnnotation: (decorator) => valueOf(onController, decorator),
    findParamAnnotation: (param, decorator) => valueOf(onMethod, decorator, param.index),
    findAllAnnotations(decorator, on) {
      if (on === 'controller') return valuesOf(onController, decorator);
      if (on === 'middleware') return valuesOf(onMiddleware, decorator);
      return valuesOf(on ? onMethod : everywhere, decorator, typeof on === 'object' ? on.index : undefined);
    },
    schemaFor: (type, options) => schemaOf(type, scopeFor(options)),
    addModel: (name, type) => nameSchema(name, schemaOf(type, scopeFor({ name })), scopeFor()),
    referenceTo: (name, options) => referenceByName(name, scopeFor(options)),
    contentOf: (schema) => contentOf(schema, build),
    modelOf: (schema) => build.registry.find(schema.$ref)?.request.model,
    headersFor: (properties) => headersOf(context, properties, scopeFor()),
    addParameter: (options) => addParameter(context, options, scopeFor({ usage: 'request' })),
    describeTag(tag) {
      const copy = build.tags.has(tag.name) ? undefined : report.copy(where, 'a tag', tag);
      if (copy) build.tags.set(tag.name, copy);
    },
  };
  // An error makes its body with the context, so the errors are added last.
  const code = source && routeCode(route, source);
  errors.push(...listErrors(code, context, build));
  if (source && code) context.source = sourceMetadata(route, code, errors, source);
  return context;
}

function usageOf(route: Route, options: SchemaOptions | undefined): Usage {
  const wanted = options?.usage ?? 'response';
  return wanted === 'response' ? route.response.usage : wanted === 'request' ? route.requestUsage : wanted;
}

function checkedControllerRecords(route: Route, { checkedRecords, report }: Build): readonly Recorded[] {
  const { controller } = route;
  return getOrAdd(checkedRecords, controller, () =>
    checkRecords(controllerRecords(route), report, controller.name),
  );
}

function checkedMiddlewareRecords(
  { middleware }: Route,
  { checkedRecords, report }: Build,
): readonly Recorded[] {
  if (middleware.length === 0) return [];
  const before = middleware.filter(({ role }) => role === 'before').map(({ use }) => use);
  return [...new Set(before)].flatMap((use) =>
    getOrAdd(checkedRecords, use, () => {
      // Earlier releases ignored the decorators on a middleware class, so a problem in them must not stop an app.
      const lenient = {
        fail: (problem: Warning) => report.warn({ ...problem, code: 'unreadable-decorator' }),
      };
      const isMiddlewareClass = isClass(use) && 'use' in use.prototype;
      return checkRecords(
        middlewareRecords(use),
        isMiddlewareClass ? lenient : report,
        use.name || 'describeMiddleware()',
      );
    }),
  );
}

/** A reference to a definition of that name with the schema's content, unless the schema already is one. */
function nameSchema(name: string, schema: Schema, scope: Scope): Schema {
  const request = scope.build.registry.find(schema.$ref)?.request;
  if (request?.name === name) return schema;
  return scope.define(schema, { name, model: request?.model }, () => {
    const { discriminator: _, 'x-discriminator-value': __, ...content } = contentOf(schema, scope.build);
    return copyOf(content, scope.build);
  });
}

function headersOf(context: OperationContext, properties: Properties, scope: Scope): Record<string, Header> {
  return mapValues(objectSchema(properties, scope).properties ?? {}, (schema, name) => {
    const header = { type: 'string' as const, ...simpleValue(context, name, 'header', schema) };
    keepForOpenApi(header, { in: 'header' }, schema);
    return header as Header;
  });
}

function addParameter(context: OperationContext, written: ApiImplicitParamOptions, scope: Scope): void {
  const options = checkOptions(written, PLACED_PARAM_RULES, (message) =>
    scope.fail('invalid-option', message),
  );
  if (!options) return;
  const { name, in: location, collectionFormat: _, examples: __, style: ___, ...property } = options;
  placeParameter(context, options, schemaOf(property, location === 'body' ? scope : scope.into(name)));
}
