import type { Schema } from '../../model/swagger';
import type { Build } from '../core/build';

/** The bodies that the default error handler of `routing-controllers` sends. */
export type ErrorBody = keyof typeof BODIES;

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
  HttpError: (): Schema => errorSchema('An error that was thrown.', {}),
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

/** A reference to one of them. Its name gives way to any model of the app's. */
export function errorReference(name: ErrorBody, build: Build): Schema {
  const usage = build.usages.response;
  return build.registry.refer(BODIES[name], usage, () => ({
    name,
    nameOrigin: 'framework',
    where: 'routing-controllers',
    usage,
    build: () => BODIES[name]((inner) => errorReference(inner, build)),
  }));
}
