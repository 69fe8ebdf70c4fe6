import { UseModelPlugin } from '../builders/core/pipeline';
import { PluginOrder, type ModelBuilderPlugin } from '../builders/core/plugins';
import { composeDecorators, createAnnotation } from '../decorators/custom';
import { convertSchema } from '../model/openapi3/schema';
import type { Schema } from '../model/swagger';
import { replaceContent, setOwn } from '../support/json';
import { COMPONENT_SCHEMAS, draftConversion } from './dialect';
import { fromSchema } from './from-schema';
import { mergeFragment } from './merge';
import type { JSONSchemaOptions, SchemaObject } from './types';

/** One decorator's change to a schema. On a class it merges; on a property it can also set another type. */
type Step = (schema: SchemaObject, isProperty: boolean) => SchemaObject;

const JsonSchemaStep = createAnnotation<Step>('JSONSchema');

const jsonSchemaPlugin: ModelBuilderPlugin = {
  name: 'compat-json-schema',
  order: PluginOrder.AFTER_READERS,
  apply({ schema, findAllAnnotations, referenceTo, warn }) {
    const rewrite = (current: Schema, key?: string): Schema | undefined => {
      const steps = findAllAnnotations(JsonSchemaStep, key);
      if (steps.length === 0) return undefined;
      const start: SchemaObject = convertSchema(current, draftConversion());
      const result = steps.reduce((source, step) => step(source, key !== undefined), start);
      return fromSchema(result, {
        referenceTo,
        warn: (message, code) => warn(key ? `At '${key}': ${message}` : message, code),
      });
    };
    for (const [key, property] of Object.entries(schema.properties)) {
      setOwn(schema.properties, key, rewrite(property, key) ?? property);
    }
    const whole = rewrite(schema);
    if (whole) replaceContent(schema, { ...whole, properties: whole.properties ?? {} });
  },
};

/** Merges a schema into that of a class or property, or lets a function rewrite it. As in `class-validator-jsonschema`. */
export function JSONSchema<Source extends object = SchemaObject>(
  schema:
    ((source: Source, options: JSONSchemaOptions) => object) | (object & { call?: never }) | SchemaObject,
): ClassDecorator & PropertyDecorator {
  const step: Step = (source, isProperty) =>
    typeof schema === 'function'
      ? ((schema(source as Source, { refPointerPrefix: COMPONENT_SCHEMAS }) as SchemaObject | undefined) ??
        source)
      : (mergeFragment(source, schema, isProperty ? 'schema' : '') as SchemaObject);
  return composeDecorators(UseModelPlugin(jsonSchemaPlugin), JsonSchemaStep(step));
}
