import type {
  ApiResponseArrayOptions,
  ApiResponseFieldsOptions,
  InlineResponseOptions,
} from '../../../decorators/responses';
import { fieldsOf, objectOf, pointWrapper, rawSchema } from '../../../decorators/type-helpers';
import type { ApiType, ModelOf, PropertyOptions } from '../../../decorators/type-language';
import type { Schema } from '../../../model/swagger';
import { isPlainObject } from '../../../support/json';
import type { OperationContext } from '../../core/plugins';
import { isTyped } from '../../schemas/property-options';
import { knownType, typeFromSource } from '../../schemas/reflected';
import { resultType, type ResultFields } from '../parameters/json-object';
import { modelNameFor, type DeclaredResponse } from './declarations';

/** One decorator's type, for the whole body or a point of it. */
interface BodyPart {
  decorator: string;
  point?: string;
  type: ApiType;
}

/** The body that the decorators of one status declare, if they declare one. */
export function declaredBody(
  declared: DeclaredResponse,
  resultFields: ResultFields,
  context: OperationContext,
): Schema | undefined {
  const { status, inline } = declared;
  const name = modelNameFor(status, context.route);
  const stated = declared.responses.find(isTyped) ?? declared.defaults.find(isTyped);
  if (inline || declared.responses.length > 1)
    return combinedBody(declared, stated, name, resultFields, context);
  return stated && context.schemaFor(stated.type, { name });
}

/** The body that several decorators make together. */
function combinedBody(
  declared: DeclaredResponse,
  stated: { type: ApiType } | undefined,
  name: string | undefined,
  resultFields: ResultFields,
  context: OperationContext,
): Schema | undefined {
  const { fields = [], objects = [], arrays = [], json } = declared.inline ?? {};
  const typed = declared.responses.filter(isTyped);
  const source = (decorator: string, remedy: string): ApiType =>
    stated ? stated.type : returnedModel(context, decorator, remedy);

  const parts: BodyPart[] = [
    ...objects.map((use) =>
      inlinePart('@ApiResponseObject', use, objectOf(use.properties, { name: use.name })),
    ),
    ...arrays.map((use) => inlinePart('@ApiResponseArray', use, arrayType(use, context))),
  ];
  const points = parts.flatMap(({ point, type }) => (point === undefined ? [] : [[point, type] as const]));
  for (const use of fields) {
    const model =
      'model' in use
        ? use.model
        : source('@ApiResponseFields', 'Write model: Person, or model: [Person] for a list.');
    // With a point, the name goes to the finished wrapper and not to the picked fields.
    const type =
      model === 'any'
        ? model
        : fieldsOf(model as ModelOf<unknown>, use.fields, points.length > 0 ? {} : { name: use.name });
    parts.push({ decorator: '@ApiResponseFields', type });
  }
  // An ApiResponse that only gives the fields their model does not conflict with them.
  for (const use of fields.some(needsModel) ? typed.slice(1) : typed)
    parts.push({ decorator: '@ApiResponse', type: use.type });
  if (json) parts.push({ decorator: '@ApiJsonObject', type: resultType(json, resultFields, context) });
  reportConflicts(parts, declared, context);

  const whole = parts.find((part) => part.point === undefined) ?? (stated && { type: stated.type });
  if (points.length === 0) return whole && context.schemaFor(whole.type, { name });
  const wrapper = whole
    ? whole.type
    : source(
        'A point',
        'Name the wrapper with @ApiResponse({ type: Wrapper }) or @ApiResponseFields({ model: Wrapper, … }).',
      );
  if (wrapper === 'any') return {};
  const replacements = Object.fromEntries(points);
  return context.schemaFor(pointWrapper(wrapper, replacements, fields[0]?.name), { name });
}

function needsModel(use: ApiResponseFieldsOptions): boolean {
  return !('model' in use);
}

function inlinePart(decorator: string, { point }: InlineResponseOptions, type: ApiType): BodyPart {
  return { decorator, point, type };
}

/** The name goes to the elements when they are an inline object, and otherwise to the array. */
function arrayType({ items, name }: ApiResponseArrayOptions, context: OperationContext): ApiType {
  const { properties, ...notes } = (isPlainObject(items) ? items : {}) as PropertyOptions;
  if (properties) return [{ type: objectOf(properties, { name }), ...notes }];
  const type = [items];
  return name === undefined ? type : rawSchema(context.addModel(name, type));
}

/** The class that the handler is declared to return; 'any', and a problem, when that is unknown. */
function returnedModel(
  { route, source, fail }: OperationContext,
  decorator: string,
  remedy: string,
): ApiType {
  const result = source?.result?.holds === 'open' ? undefined : source?.result;
  const model = typeFromSource(result, route.returnType) ?? knownType(route.returnType);
  if (model) return model;
  // A file that is out of date, which has its own warning, must not stop the app.
  if (source?.isStale) return 'any';
  const reasons = new Map<unknown, string>([
    [Promise, 'the method is async, and the compiler records only Promise'],
    [Array, 'the compiler records an array without its element type'],
    [
      undefined,
      route.hasTypeMetadata
        ? 'the method has no return type'
        : 'the code was compiled without decorator metadata',
    ],
  ]);
  const reason = source
    ? 'the source gives the result no type'
    : (reasons.get(route.returnType) ?? 'the return type is no class');
  fail(`${decorator} needs the response's class, which is unknown: ${reason}. ${remedy}`, 'unknown-model');
  return 'any';
}

function reportConflicts(parts: BodyPart[], { status }: DeclaredResponse, { fail }: OperationContext): void {
  parts.forEach((part, index) => {
    const earlier = parts.slice(0, index).find((other) => other.point === part.point);
    const what = part.point === undefined ? 'the body' : `the point '${part.point}'`;
    if (earlier)
      fail(
        `${earlier.decorator} and ${part.decorator} both declare ${what} of status ${status}. Keep one, or give one another status or a point.`,
        'conflict',
      );
  });
}
