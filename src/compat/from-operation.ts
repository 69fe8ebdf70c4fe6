import { OPERATION_RULES, status as statusRule } from '../builders/checks/decorator-rules';
import type { OperationContext } from '../builders/core/plugins';
import {
  canHaveBody,
  standardDescription,
  toStatus,
  warnOfUnsentBody,
  type Status,
} from '../builders/operations/statuses';
import { isFormMediaType, isJsonMediaType } from '../model/media-types';
import { parameterKey } from '../model/operations';
import { follow } from '../model/references';
import type { CookieParameter, Header, Operation, Parameter, Reference, Response } from '../model/swagger';
import { compact, getOwn, isExtension, isObject, mapValues } from '../support/json';
import { is, rule, type Rules } from '../support/option-rules';
import { firstExample, leaveOut, translatable } from './dialect';
import { fromContent } from './from-content';
import { fromForm, fromHeader, fromParameter, sharedReference } from './from-parameters';
import type { BodyObject, OperationObject } from './types';

const BODY_RULES: Rules = { description: is.text, content: is.object, 'x-': is.json };
const RULES: Rules = {
  ...OPERATION_RULES,
  parameters: rule('a list', Array.isArray),
  requestBody: is.object,
  responses: is.object,
};

/** An OpenAPI 3 operation in Swagger 2.0's form. What has no such form is a warning. */
export function fromOperation(written: OperationObject, context: OperationContext): Operation {
  const before = context.operation;
  const {
    parameters = [],
    requestBody,
    responses = {},
    security,
    tags,
    ...rest
  } = translatable('the operation', written, RULES, context) ?? { responses: {} };
  const body = requestBody && fromRequestBody(requestBody, context);
  const pathVariables = (before.parameters ?? []).filter((each) => 'in' in each && each.in === 'path');
  const all = distinct(
    [
      ...pathVariables,
      ...parameters.flatMap((each) => fromParameter(each, context) ?? []),
      ...(body?.parameters ?? []),
    ],
    context,
  );
  const isCookie = (each: object): each is CookieParameter => 'in' in each && each.in === 'cookie';
  const listed = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

  const produces = new Set<string>();
  const translated = Object.entries(responses).flatMap(([status, response]): [string, unknown][] => {
    if (isExtension(status)) return [[status, response]];
    const result = statusRule.test(status)
      ? fromResponse(response, toStatus(status), produces, context)
      : leaveOut(context, `The status '${status}' is no code, and Swagger 2.0 has no ranges.`);
    return result ? [[status, result]] : [];
  });
  return compact({
    tags: tags && [...new Set(tags)],
    ...rest,
    parameters: all.filter((each): each is Parameter | Reference => !isCookie(each)),
    'x-cookies': listed(all.filter(isCookie)),
    consumes: listed(body?.types ?? []),
    produces: listed([...produces]) ?? before.produces,
    schemes: before.schemes,
    security: security && declaredSecurity(security, context),
    responses:
      translated.length > 0 ? (Object.fromEntries(translated) as Operation['responses']) : before.responses,
  });
}

/** The last of two parameters with one name and location wins. */
function distinct<Entry extends Parameter | CookieParameter | Reference>(
  entries: Entry[],
  { base }: OperationContext,
): Entry[] {
  return [
    ...new Map(entries.map((entry) => [parameterKey(follow(base, entry) as Parameter), entry])).values(),
  ];
}

function declaredSecurity(
  security: NonNullable<Operation['security']>,
  context: OperationContext,
): Operation['security'] {
  const kept = security.filter((requirement) => {
    const unknown = Object.keys(requirement).find((name) => !getOwn(context.base.securityDefinitions, name));
    return (
      unknown === undefined ||
      leaveOut(context, `The security scheme '${unknown}' is not in securityDefinitions.`)
    );
  });
  // An empty list would say that the operation is open.
  return kept.length > 0 || security.length === 0 ? kept : undefined;
}

function fromRequestBody(
  written: BodyObject,
  context: OperationContext,
): { parameters: Parameter[]; types: string[] } {
  const source =
    translatable('the request body', written, { ...BODY_RULES, required: is.flag }, context) ?? {};
  const { content: _, ...rest } = source;
  const inRequest = {
    warn: context.warn,
    referenceTo: (name: string) => context.referenceTo(name, { usage: 'request' }),
  };
  const { types, schema = {}, examples, encoding } = fromContent(source, inRequest);
  if (types.length > 0 && types.every(isFormMediaType)) {
    if (Object.keys(examples).length > 0)
      leaveOut(context, 'Swagger 2.0 has no example of a whole form, only one on each field.');
    return { types, parameters: fromForm(schema, encoding, context) };
  }
  const example = firstExample(Object.values(examples), context);
  return {
    types,
    parameters: [{ name: 'body', in: 'body', ...rest, schema: compact({ example, ...schema }) }],
  };
}

function fromResponse(
  written: BodyObject,
  status: Status,
  produces: Set<string>,
  context: OperationContext,
): Response | Reference | undefined {
  if (isObject(written) && written.$ref !== undefined)
    return sharedReference(written.$ref, 'responses', context);
  const source = translatable(
    `the response ${status}`,
    written,
    { ...BODY_RULES, headers: is.object },
    context,
  );
  if (!source) return undefined;
  const { content, headers, description, ...rest } = source;
  const isSent = canHaveBody(context.route, status);
  if (content && !isSent) warnOfUnsentBody(context, status);
  const { types, schema, examples } = fromContent(isSent ? source : {}, context);
  for (const type of types) produces.add(type);
  const isFile = schema?.format === 'binary' && !types.some(isJsonMediaType);
  return compact<Response>({
    description: description || standardDescription(status),
    ...rest,
    schema: isFile ? { type: 'file' } : schema,
    headers: isObject(headers)
      ? mapValues(headers, (header, name) => fromHeader(name, header, context) as Header)
      : undefined,
    examples: Object.keys(examples).length > 0 ? examples : undefined,
  });
}
