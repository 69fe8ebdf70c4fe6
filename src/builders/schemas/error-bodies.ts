import type { Schema } from '../../model/swagger';
import type { Usage } from '../../scanner/usage';
import { frameworkClass } from '../../source/expressions';
import type { RaisedError } from '../../source/format';
import { compact } from '../../support/json';
import type { Build } from '../core/build';
import { Scope } from './scope';
import { sourceSchema } from './source-schema';

/** The bodies that the default error handler of `routing-controllers` sends. */
export type FrameworkBody = keyof typeof BODIES;

const THROWN = 'An error that was thrown.';

type Refer = (body: 'ValidationError') => Schema;

function errorSchema(description: string, more: Record<string, Schema>): Schema {
  return {
    type: 'object',
    description,
    properties: {
      name: { type: 'string' },
      message: { type: 'string' },
      stack: { type: 'string', description: 'Only in development mode.' },
      ...more,
    },
    // An error's own fields are sent too, and one with toJSON chooses all of them.
    additionalProperties: {},
  };
}

const BODIES = {
  HttpError: (): Schema => errorSchema(THROWN, {}),
  BadRequestError: (refer: Refer): Schema =>
    errorSchema('A request that was refused.', {
      paramName: { type: 'string' },
      errors: {
        type: 'array',
        items: refer('ValidationError'),
        description: 'Present when validation failed.',
      },
    }),
  ValidationError: (refer: Refer): Schema => ({
    type: 'object',
    description: 'What is wrong with one property.',
    properties: {
      property: { type: 'string' },
      value: { description: 'The value that was refused.' },
      target: { description: 'The object or list that holds it.' },
      constraints: {
        type: 'object',
        additionalProperties: { type: 'string' },
        description: 'A message for each rule that failed.',
      },
      children: { type: 'array', items: refer('ValidationError') },
      contexts: { type: 'object', additionalProperties: {} },
    },
  }),
};

/** A reference to one of those bodies. If one of the app's models has its name, that model keeps it. */
export function errorReference(name: FrameworkBody, build: Build): Schema {
  const usage = build.usages.response;
  return build.registry.refer(BODIES[name], usage, () => ({
    name,
    nameOrigin: 'framework',
    where: 'routing-controllers',
    usage,
    build: () => BODIES[name]((inner) => errorReference(inner, build)),
  }));
}

/** What the default handler sends for an error class of the app's; undefined if that is no more than an `HttpError`. */
export function errorClassReference(
  { type, json, classes }: RaisedError,
  usage: Usage,
  build: Build,
): Schema | undefined {
  const entry =
    typeof type === 'object' && type.kind === 'ref' ? build.source?.entryNamed(type.id) : undefined;
  const shape = entry?.type;
  if (!entry || typeof shape !== 'object' || shape.kind !== 'object') return undefined;
  const scope = new Scope(build, entry.name, entry.name, usage);
  if (json && shape.json) return sourceSchema(shape.json, scope, 'body');

  const standard = [
    'name',
    'message',
    'stack',
    ...(classes.includes(frameworkClass('HttpError')) ? ['httpCode'] : []),
  ];
  const members = shape.members.filter(({ key, form }) => !form && !standard.includes(key));
  if (members.length === 0) return undefined;
  return scope.define(shape, { name: entry.name, isInferred: true, isObject: true }, () => {
    const own = members.map((member) => ({ ...member, from: undefined }));
    const { properties = {}, required } = sourceSchema({ kind: 'object', members: own }, scope, 'inside');
    const { additionalProperties: _, ...schema } = errorSchema(entry.doc?.text ?? THROWN, properties);
    return compact({ ...schema, required });
  });
}
