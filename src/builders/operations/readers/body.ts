import { ApiImplicitParam, ApiJsonObject, type ApiJsonObjectOptions } from '../../../decorators/requests';
import { objectOf, rawSchema } from '../../../decorators/type-helpers';
import type { PropertyOptions } from '../../../decorators/type-language';
import { isInBody } from '../../../model/operations';
import { addOverlay } from '../../../model/overlay';
import { isOpen } from '../../../model/schema-kinds';
import type { BodyParameter, Schema } from '../../../model/swagger';
import type { RouteParam } from '../../../scanner/route';
import { isClass } from '../../../support/class';
import { getOwn } from '../../../support/json';
import { capitalize } from '../../../support/names';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';
import { stemOf } from '../../core/route-names';
import { tighten } from '../../models/tighten';
import { keysOfEmptyInstance, refusesEmptyObject } from '../../models/validation-rules';
import { givesType } from '../../schemas/property-options';
import { isModelClass } from '../../schemas/reflected';
import {
  declaredFor,
  describedParams,
  isBody,
  isFile,
  schemaOfParam,
  sourceOfParam,
  usageOfDeclared,
  validatedClassFor,
} from '../parameters/bound-params';
import { namedExamples } from '../examples';
import { findJsonObject } from '../parameters/json-object';
import { readsJson, takesForm } from '../media-types';
import { addParameterExamples } from '../parameters/parameter-overlay';
import { spread } from '../parameters/spread';

interface RequestBody {
  schema: Schema;
  required: boolean;
  description?: string;
}

/** Reads `@Body`, `@BodyParam` and `ApiJsonObject`. Beside an upload, the body's properties are form fields. */
export const bodyReader: OperationBuilderPlugin = {
  name: 'body',
  supports: ({ route, source, findAnnotation }) =>
    route.params.some(isBody) ||
    source?.request.validated.body !== undefined ||
    findAnnotation(ApiJsonObject) !== undefined,
  apply(context) {
    const params = describedParams(context, isBody);
    const json = findJsonObject(context);
    const body = json ? jsonBody(context, json, params) : boundBody(context, params);
    if (!body) return;
    if (
      context.route.params.some(isFile) ||
      (takesForm(context) && context.contentOf(body.schema).properties)
    ) {
      if (body.schema.minProperties) {
        const message =
          'The body is required, so the server responds with 400 to a form with no field, but none of its fields is. Require one, or write @Body({ required: false }).';
        context.warn(message, 'empty-form');
      }
      spread(context, body.schema, 'formData', (name) =>
        params.some((param) => param.name === name && param.parsed),
      );
      return;
    }
    const parameter: BodyParameter = {
      name: 'body',
      in: 'body',
      required: body.required,
      schema: body.schema,
    };
    if (body.description) parameter.description = body.description;
    const examples = params
      .filter((param) => !isField(param))
      .map((param) => declaredFor(context, param)?.examples)
      .find(Boolean);
    if (examples) addParameterExamples(context, parameter, examples, body.schema);
    (context.operation.parameters ??= []).push(parameter);
  },
};

function jsonBody(
  context: OperationContext,
  json: ApiJsonObjectOptions,
  params: readonly RouteParam[],
): RequestBody | undefined {
  // With no properties and no body parameter, the decorator is there for its result alone.
  if (params.length === 0 && Object.keys(json.properties).length === 0) return undefined;
  const declared = params.map((param) => declaredFor(context, param));
  if (declared.some(givesType)) {
    context.fail(
      '@ApiJsonObject and the type in @ApiParam both describe the request body. Keep one.',
      'conflict',
    );
  }
  const schema = context.schemaFor(objectOf(json.properties, { name: json.name }), {
    usage: usageOfDeclared(params),
  });
  const required =
    [...params, ...declared].some((each) => each?.required) ||
    context.contentOf(schema).required !== undefined;
  return { schema, required, description: json.description ?? declared[0]?.description };
}

function boundBody(context: OperationContext, params: readonly RouteParam[]): RequestBody | undefined {
  const whole = params.find((param) => !isField(param));
  const body = whole ? readParam(context, whole) : validatedBody(context);
  const listed = !whole && body ? context.contentOf(body.schema).properties : undefined;
  const fields = params.filter(isField).filter(({ name }) => !getOwn(listed, name));
  return fields.length > 0 ? withFields(context, body, fields) : body;
}

/** The body that a middleware validates, for a handler that does not take it as a whole, unless it is declared or ignored. */
function validatedBody({
  route,
  source,
  schemaFor,
  findAllAnnotations,
}: OperationContext): RequestBody | undefined {
  const validated = source?.request.validated.body;
  const isTaken = route.params.some((param) => isBody(param) && !isField(param));
  if (!validated || isTaken || findAllAnnotations(ApiImplicitParam).some(isInBody)) return undefined;
  const { model, usage } = validated;
  return { schema: schemaFor(model, { usage }), required: refusesEmptyObject(model, usage) };
}

type BodyField = RouteParam & { name: string };

function isField(param: RouteParam): param is BodyField {
  return param.name !== undefined;
}

function withFields(
  context: OperationContext,
  body: RequestBody | undefined,
  fields: BodyField[],
): RequestBody {
  const parts = fields.map((param): [string, PropertyOptions] => {
    const { schema, required, description } = readParam(context, param);
    const examples = Object.values(
      namedExamples(declaredFor(context, param)?.examples ?? {}, context.contentOf(schema)),
    ).map(({ value }) => value);
    // A property's examples have no names.
    if (examples.length > 0) addOverlay(schema, { examples });
    return [param.name, { type: rawSchema(schema), required, description, example: examples[0] }];
  });
  const schema = context.schemaFor(objectOf(Object.fromEntries(parts)), { usage: 'request' });
  return {
    schema: body && !isOpen(body.schema) ? { allOf: [body.schema, schema] } : schema,
    required: body?.required === true || parts.some(([, part]) => part.required),
    description: body?.description,
  };
}

function readParam(context: OperationContext, param: RouteParam): RequestBody {
  const { route } = context;
  const { name } = param;
  const validated = validatedClassFor(context, param);
  const { model: type, usage } = validated ?? { model: param.type, usage: param.usage };
  const declared = declaredFor(context, param);
  const fallback = !readsJson(route) && !param.parsed && name === undefined ? 'string' : 'any';
  // The description goes on the parameter, so that a reference stays bare.
  const options = declared && { ...declared, description: undefined };
  const schema = schemaOfParam(
    context,
    param,
    options,
    fallback,
    name && `${stemOf(route)}Request${capitalize(name)}`,
  );

  if (param.required) refuseEmpty(schema, param, context);

  const read = sourceOfParam(context, param);
  // The server does not validate an interface, but the handler relies on its required properties.
  const isContract =
    read && !read.optional && name === undefined && !isModelClass(type) && !givesType(declared);
  const required =
    param.required ||
    declared?.required === true ||
    (isContract === true && context.contentOf(schema).required !== undefined) ||
    (name === undefined && isClass(type) && refusesEmptyObject(type, usage));
  return { schema, required, description: declared?.description ?? read?.notes.description };
}

/** Tightens a schema for `required: true`, with which the server also rejects null, `''`, and an empty whole body. */
function refuseEmpty(
  schema: Schema,
  { name, type, usage }: RouteParam,
  { contentOf }: OperationContext,
): void {
  const content = contentOf(schema);
  delete schema['x-nullable'];
  if (content.type === 'string' && !content.enum && !content.format) tighten(schema, { minLength: 1 });
  if (name !== undefined) return;
  if (content.type === 'array') tighten(schema, { minItems: 1 });
  if (content.type !== 'object' || content.required?.length) return;
  if (!isModelClass(type) || keysOfEmptyInstance(type, usage).length === 0) schema.minProperties ??= 1;
}
