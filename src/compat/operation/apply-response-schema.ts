import type { OperationContext } from '../../builders/core/plugins';
import { successStatus } from '../../builders/operations/responses/statuses';
import { JSON_TYPE } from '../../model/media-types';
import type { Schema } from '../../model/swagger';
import type { Class } from '../../support/class';
import { append } from '../../support/lists';
import type { OperationObject, ResponseSchemaOptions, SchemaObject } from '../fragment-types';
import { modelNamed, toFragment } from '../schema/convert-schema';

/** The schemas that `ResponseSchema` has given so far, by status and media type. */
export type ResponseSchemas = Map<string, SchemaObject[]>;

/** Applies one use of `ResponseSchema`. `named` is its class, or the name of a model. */
export function withResponseSchema(
  edited: OperationObject,
  named: unknown,
  options: ResponseSchemaOptions,
  given: ResponseSchemas,
  context: OperationContext,
): OperationObject {
  const { route, schemaFor, warn } = context;
  if (!named) {
    warn(
      '@ResponseSchema got no class, as in a circular import, so it has no effect. Pass the name of the class.',
      'unknown-model',
    );
    return edited;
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
  const response = edited.responses[status] ?? {};
  const schema = schemas.length > 1 ? { oneOf: [...schemas], 'x-oneOf': true } : schemas[0];
  const content = { ...response.content, [type]: { ...response.content?.[type], schema } };
  const description = options.description || response.description;
  return { ...edited, responses: { ...edited.responses, [status]: { ...response, description, content } } };
}

/** The schema of a built-in class such as `String`, which the original `ResponseSchema` records only by name. */
function scalarNamed(name: string, { referenceTo, schemaFor }: OperationContext): Schema | undefined {
  const scalar = [String, Number, Boolean, Date, Object].find((each) => each.name === name);
  return scalar && (referenceTo(name) ?? schemaFor(scalar));
}
