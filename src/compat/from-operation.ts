import { isDeepStrictEqual } from 'node:util';
import { OPERATION_RULES, status as statusRule } from '../builders/checks/decorator-rules';
import type { OperationContext } from '../builders/plugins';
import {
  canHaveBody,
  standardDescription,
  toStatus,
  warnOfUnsentBody,
  type Status,
} from '../builders/readers/status-codes';
import { isOpen } from '../builders/schemas/content';
import { compact, getOwn, isExtension, isObject, mapValues } from '../model/json';
import { isJsonMediaType, parameterKey } from '../model/operations';
import { is, rule, type Rules } from '../model/option-rules';
import { follow } from '../model/pointer';
import type {
  CookieParameter,
  Header,
  Operation,
  Parameter,
  Reference,
  Response,
  Schema,
} from '../model/swagger';
import { firstExample, leaveOut, translatable, type Translation } from './dialect';
import { fromForm, fromHeader, fromParameter, sharedReference } from './from-parameters';
import { fromSchema } from './from-schema';
import type { BodyObject, OperationObject } from './types';

const BODY_RULES: Rules = { description: is.text, content: is.object, 'x-': is.json };
const MEDIA_RULES: Rules = { schema: is.object, example: is.json, examples: is.object, encoding: is.object };
const RULES: Rules = {
  ...OPERATION_RULES,
  parameters: rule('a list', Array.isArray),
  requestBody: is.object,
  responses: is.object,
};

interface Content {
  types: string[];
  schema: Schema | undefined;
  examples: Record<string, unknown>;
}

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
  const isForm = (type: string): boolean =>
    /^(multipart\/form-data|application\/x-www-form-urlencoded)/.test(type);
  const inRequest = {
    warn: context.warn,
    referenceTo: (name: string) => context.referenceTo(name, { usage: 'request' }),
  };
  const { types, schema = {}, examples } = fromContent(source, inRequest);
  if (types.length > 0 && types.every(isForm))
    return { types, parameters: fromForm(schema, source, context) };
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

/** Swagger 2.0 has one schema for all media types of a body. */
function fromContent({ content = {} }: BodyObject, context: Translation): Content {
  const all = Object.entries(content).map(([type, written]) => {
    const { schema, example, examples } =
      translatable(`the ${type} content`, written, MEDIA_RULES, context) ?? {};
    const named = (Object.values(examples ?? {}) as { value?: unknown }[]).map((each) => each?.value);
    const offered = example === undefined ? named : [example, ...named];
    return { type, schema: fromSchema(schema ?? {}, context), example: firstExample(offered, context) };
  });
  // A type that says nothing is the generated placeholder, which the fragment's own type replaces.
  const telling = all.filter(
    ({ schema, example }) => Object.keys(schema).length > 0 || example !== undefined,
  );
  const media = telling.length > 0 ? telling : all;
  const shaped = media.filter(({ schema }) => !isOpen(schema));
  const main = shaped.find(({ type }) => isJsonMediaType(type)) ?? shaped[0] ?? media[0];
  for (const { type } of shaped.filter(({ schema }) => !isDeepStrictEqual(schema, main?.schema))) {
    leaveOut(
      context,
      `The schema for ${type} differs from that for ${main?.type}, and Swagger 2.0 has one for both.`,
    );
  }
  const examples = compact(Object.fromEntries(media.map(({ type, example }) => [type, example])));
  return { types: media.map(({ type }) => type), schema: main?.schema, examples };
}
