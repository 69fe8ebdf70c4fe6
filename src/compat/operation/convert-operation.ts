import type { OperationContext } from '../../builders/core/plugins';
import {
  canHaveBody,
  standardDescription,
  toStatus,
  warnOfUnsentBody,
} from '../../builders/operations/responses/statuses';
import { fromOperation } from '../../model/from-openapi3/from-operation';
import { followComponent } from '../../model/from-openapi3/translation';
import { mapSchemas } from '../../model/grammar';
import type {
  OpenApiMediaType,
  OpenApiOperation,
  OpenApiParameter,
  OpenApiRequestBody,
  OpenApiResponse,
} from '../../model/openapi';
import { inlineParameters, parameterKey } from '../../model/operations';
import { openApiAddress, rewriteOverlayReferences, swaggerAddress } from '../../model/overlay-references';
import { isReference } from '../../model/references';
import type { Operation, Reference, SecurityRequirement, SimpleParameter } from '../../model/swagger';
import { fragmentConversion } from '../../model/to-openapi3/conversion';
import { convertOperation } from '../../model/to-openapi3/to-operation';
import { convertParameter } from '../../model/to-openapi3/to-parameters';
import { pathVariableNamed } from '../../scanner/route';
import { compact, copyJson, getOwn, isEmptyObject, isExtension, unlessEmpty } from '../../support/json';
import { distinctBy } from '../../support/lists';
import type { OperationObject } from '../fragment-types';
import { fragmentAsJson, fromFragment, leaveOut, toFragment } from '../schema/convert-schema';
import { validPart } from './check-fragment';

/** Converts an operation that fragments have edited back to Swagger's form, without what does not fit its route. */
export function fromOperationFragment(fragment: OperationObject, context: OperationContext): Operation {
  const { operation: before, base, contentOf } = context;
  const valid = (validPart(fragmentAsJson(fragment, context), 'operation3', context) ??
    {}) as OpenApiOperation;
  const { parameters = [], requestBody, responses = {}, security, ...rest } = valid;
  // `consumes` and `produces` belong to Swagger 2.0, but people write them in fragments too.
  const { consumes, produces, ...fields }: typeof rest & Pick<Operation, 'consumes' | 'produces'> = rest;
  const inRequest = {
    warn: context.warn,
    referenceTo: (name: string) => context.referenceTo(name, { usage: 'request' }),
  };
  const request = compact({
    parameters: fittingParameters(parameters, context),
    requestBody: requestBody && withoutPlaceholder(requestBody),
  });
  const others = compact({
    ...fields,
    security: security && declaredSecurity(security, context),
    responses: fittingResponses(responses, context),
  });
  const written = {
    ...mapSchemas('operation3', others, (schema) => fromFragment(schema, context)),
    ...mapSchemas('operation3', request, (schema) => fromFragment(schema, inRequest)),
  };
  const operation = fromOperation(written, { target: base, contentOf });
  const result = compact({
    ...operation,
    consumes: operation.consumes ?? consumes,
    produces: operation.produces ?? produces ?? before.produces,
    schemes: before.schemes,
    parameters: operation.parameters ?? [],
  });
  const copy = copyJson(result);
  rewriteOverlayReferences('operation', copy, (reference) => swaggerAddress(reference, base));
  return copy;
}

/** The parameters, always including the path's variables. Of two with one name and location, the last wins. */
function fittingParameters(
  written: (OpenApiParameter | Reference)[],
  context: OperationContext,
): (OpenApiParameter | Reference)[] {
  const { operation, route, base } = context;
  const variables = inlineParameters(operation).filter((each) => each.in === 'path');
  const own = variables.map((each) =>
    mapSchemas('parameter3', convertParameter(each as SimpleParameter), toFragment),
  );
  const fitting = written.flatMap((entry) => {
    if (isReference(entry) || entry.in !== 'path') return [entry];
    const variable = pathVariableNamed(entry.name, route);
    return variable
      ? [{ ...entry, name: variable.name }]
      : (leaveOut(context, `The path has no parameter '${entry.name}'.`) ?? []);
  });
  const keyOf = (entry: OpenApiParameter | Reference): unknown => {
    const parameter = followComponent<OpenApiParameter>(entry, { target: base });
    return parameter ? parameterKey(parameter) : entry;
  };
  return distinctBy([...own, ...fitting], keyOf);
}

function fittingResponses(
  written: OpenApiOperation['responses'],
  context: OperationContext,
): OpenApiOperation['responses'] {
  const entries = Object.entries(written).flatMap(
    ([code, entry]): [string, OpenApiResponse | Reference][] => {
      if (isExtension(code)) return [[code, entry]];
      const key = code.replace(/^([1-5])xx$/, '$1XX');
      if (!/^([1-5](\d\d|XX)|default)$/.test(key))
        return leaveOut(context, `The status '${code}' is not a code or a range.`) ?? [];
      if (isReference(entry)) return [[key, entry]];
      const status = key.endsWith('XX') ? 'default' : toStatus(key);
      const { content, ...response } = withoutPlaceholder(entry);
      const mayHaveBody = canHaveBody(context.route, status);
      if (content && !mayHaveBody) warnOfUnsentBody(context, status);
      const description = response.description || standardDescription(status);
      return [
        [key, compact({ ...response, description, content: mayHaveBody ? unlessEmpty(content) : undefined })],
      ];
    },
  );
  if (entries.some(([key]) => !isExtension(key))) return Object.fromEntries(entries);
  return toOperationFragment(context).responses as OpenApiOperation['responses'];
}

/** Removes the generated placeholder, a media type with an empty schema, once a fragment has added another. */
function withoutPlaceholder<Body extends OpenApiRequestBody | OpenApiResponse>(body: Body): Body {
  const isPlaceholder = (media: OpenApiMediaType): boolean =>
    isEmptyObject(media.schema) && Object.keys(media).length === 1;
  const described = Object.entries(body.content ?? {}).filter(([, media]) => !isPlaceholder(media));
  return described.length > 0 ? { ...body, content: Object.fromEntries(described) } : body;
}

function declaredSecurity(security: SecurityRequirement[], context: OperationContext): Operation['security'] {
  const kept = security.filter((requirement) => {
    const unknown = Object.keys(requirement).find((name) => !getOwn(context.base.securityDefinitions, name));
    return (
      unknown === undefined ||
      leaveOut(context, `The security scheme '${unknown}' is not in securityDefinitions.`)
    );
  });
  // An empty list would say that the operation needs no authentication.
  return kept.length > 0 || security.length === 0 ? kept : undefined;
}

/** Converts the operation so far to OpenAPI 3.0's form, which fragments are applied to. */
export function toOperationFragment({ operation, base }: OperationContext): OperationObject {
  const copy = copyJson(operation);
  rewriteOverlayReferences('operation', copy, openApiAddress);
  const converted = convertOperation(copy, {}, fragmentConversion(base));
  return mapSchemas('operation3', converted, toFragment) as OperationObject;
}
