import { OPERATION_RULES } from '../../builders/checks/decorator-rules';
import { servers } from '../../builders/checks/shared-rules';
import type { OperationContext } from '../../builders/core/plugins';
import { followComponent } from '../../model/from-openapi3/translation';
import { childAt, mapChildren, type Kind } from '../../model/grammar';
import { JSON_TYPE } from '../../model/media-types';
import { isReference, namesAnotherFile } from '../../model/references';
import type { Reference } from '../../model/swagger';
import { compact, isObject, mapValues, unlessEmpty } from '../../support/json';
import { among, checkOptions, is, required, rule, type Rules } from '../../support/option-rules';
import { leaveOut } from '../schema/convert-schema';

const list = rule('a list', Array.isArray);
const NOTES: Rules = { description: is.text, 'x-': is.anything };
const EXAMPLES: Rules = { example: is.anything, examples: is.object };
const STYLE: Rules = {
  style: among('form', 'simple', 'spaceDelimited', 'pipeDelimited', 'deepObject', 'matrix', 'label'),
  explode: is.flag,
  allowReserved: is.flag,
};
const HEADER: Rules = {
  ...NOTES,
  ...STYLE,
  ...EXAMPLES,
  required: is.flag,
  deprecated: is.flag,
  schema: is.object,
  content: is.object,
};

/** For each object of a fragment, its name in messages and the rules for its fields. */
const RULES: Partial<Record<Kind, [what: string, rules: Rules]>> = {
  operation3: [
    'the operation',
    {
      ...OPERATION_RULES,
      parameters: list,
      requestBody: is.object,
      responses: is.object,
      callbacks: is.object,
      servers,
    },
  ],
  parameter3: [
    'a parameter',
    {
      ...HEADER,
      name: required(is.name),
      in: required(among('path', 'query', 'header', 'cookie')),
      allowEmptyValue: is.flag,
    },
  ],
  header3: ['a header', HEADER],
  requestBody3: ['the request body', { ...NOTES, content: is.object, required: is.flag }],
  response3: ['a response', { ...NOTES, content: is.object, headers: is.object, links: is.object }],
  media3: ['a media type', { ...EXAMPLES, schema: is.object, encoding: is.object, 'x-': is.anything }],
  encoding3: ['an encoding', { ...STYLE, contentType: is.text, headers: is.object, 'x-': is.anything }],
  example3: ['an example', { ...NOTES, summary: is.text, value: is.anything, externalValue: is.text }],
};

/**
 * A copy of a fragment's object without the fields that would make the document invalid. Each of those is a warning.
 */
export function validPart(node: unknown, kind: Kind, context: OperationContext): unknown {
  if (kind === 'schema' || kind === 'securityRequirement') return node;
  if (isReference(node)) return validReference(node, context);
  const [what, rules] = RULES[kind] ?? [];
  const valid = rules
    ? checkOptions(node, rules, (message) => leaveOut(context, `In ${what}: ${message}`))
    : node;
  if (!isObject(valid)) return undefined;
  const mapped = mapChildren(kind, valid, (child, childKind) => validPart(child, childKind, context));
  const result = compact(
    mapValues(mapped, (value, field) =>
      childAt(kind, field) && childAt(kind, field)?.kind !== 'schema' ? withoutUndefined(value) : value,
    ),
  );
  if ((kind === 'parameter3' || kind === 'header3') && !result.content) result.schema ??= { type: 'string' };
  // A fragment's `content` replaces a generated `schema`, and its `examples` replace an `example`.
  if ((kind === 'parameter3' || kind === 'header3') && result.content)
    for (const key of ['schema', 'style', 'explode']) delete result[key];
  if (result.examples) delete result.example;
  if (kind === 'requestBody3') result.content = unlessEmpty(result.content as object) ?? { [JSON_TYPE]: {} };
  return result;
}

function validReference(node: Reference, context: OperationContext): Reference | undefined {
  const target = node.$ref.replace(/^#\/(parameters|responses)\//, '#/components/$1/');
  if (namesAnotherFile(target) || followComponent({ $ref: target }, { target: context.base }))
    return { $ref: target };
  return leaveOut(context, `The reference '${node.$ref}' names nothing in base.`);
}

function withoutUndefined(value: unknown): unknown {
  if (Array.isArray(value)) return value.filter((each) => each !== undefined);
  return isObject(value) ? compact(value) : value;
}
