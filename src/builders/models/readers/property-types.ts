import { ApiModelProperty } from '../../../decorators/models';
import {
  transformerRecords,
  transformerStorage,
  type TransformerRecord,
} from '../../../decorators/transformer-records';
import { mapOf, oneOf, rawSchema } from '../../../decorators/type-helpers';
import type { ApiType } from '../../../decorators/type-language';
import { validatorRecords, type ValidatorRecord } from '../../../decorators/validator-records';
import { kindOf } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import type { SourceProperty } from '../../../source/metadata';
import type { Class } from '../../../support/class';
import { replaceContent } from '../../../support/json';
import type { ModelBuilderPlugin, ModelContext } from '../../core/plugins';
import { elementsOf } from '../../schemas/content';
import { givesType } from '../../schemas/property-options';
import { isModelClass, knownType, serializedAs } from '../../schemas/reflected';
import { reflectedType } from '../input-coercion';

/** Gives each property its type: from class-transformer's `@Type`, the source and reflection, in that order. */
export const propertyTypesReader: ModelBuilderPlugin = {
  name: 'property-types',
  apply(context) {
    const { model, schema, source, schemaFor } = context;
    const typed = transformerRecords(transformerStorage()._typeMetadatas, model);
    let lists: Set<string> | undefined;
    for (const key of Object.keys(schema.properties)) {
      const property = schema.properties[key] ?? {};
      const reflected = serializedType(model, key);
      const record = typed.get(key);
      // Inside JSON, a Buffer is serialized as neither a string nor bytes.
      const known = reflected === Buffer ? undefined : knownType(reflected);
      const converted = record && transformedType(record, key, context);
      const read = source?.properties.get(key);
      if (read && (read.holds !== 'open' || !(converted ?? known))) {
        Object.assign(
          property,
          sourcedSchema(read, converted ?? (isModelClass(known) ? known : undefined), key, context),
        );
        continue;
      }
      const element = converted ?? known;
      // `Item[] | null` reflects as Object, but its validators show that it is an array.
      const isList =
        reflected === Array ||
        reflected === Set ||
        read?.isList ||
        (!known && (lists ??= validatedLists(model)).has(key));
      const type = reflected === Map ? mapOf(element ?? 'any') : isList ? [element ?? 'any'] : element;
      const mayBeList = reflected === Object && !isList && !read && isModelClass(converted);
      if (mayBeList && !isSettled(key, context)) Object.assign(property, oneOrMany(converted, key, context));
      else if (type) Object.assign(property, schemaFor(type, key));
    }
  },
};

/**
 * The schema of a property's type in the source. Where `@Type` converts the value, the source still gives its container
 * and whether it is nullable.
 */
function sourcedSchema(
  read: SourceProperty,
  converted: ApiType | undefined,
  key: string,
  { schemaFor, contentOf }: ModelContext,
): Schema {
  const schema = schemaFor(read.type, key);
  if (
    converted === undefined ||
    converted === read.model ||
    (read.holds === 'library' && isModelClass(converted))
  )
    return schema;
  const element = elementsOf(schema);
  const [written, made] = [contentOf(element), schemaFor(converted, key)];
  const isSameScalar =
    made.type !== undefined && kindOf(made.type) === kindOf(written.type) && made.format === written.format;
  if (!isSameScalar) replaceContent(element, element['x-nullable'] ? { ...made, 'x-nullable': true } : made);
  return schema;
}

/** Whether a decorator says that the property holds one object, or gives its type. */
function isSettled(key: string, { model, findAllAnnotations }: ModelContext): boolean {
  const demandsOne = ({ propertyName, name = '' }: ValidatorRecord): boolean =>
    propertyName === key && ['isObject', 'isNotEmptyObject', 'isInstance'].includes(name);
  return (
    validatorRecords(model).some(demandsOne) || findAllAnnotations(ApiModelProperty, key).some(givesType)
  );
}

function oneOrMany(item: Class, key: string, { schemaFor, warn }: ModelContext): Schema {
  const message = `'${key}' reflects as Object, so it may hold one ${item.name} or a list, and both are admitted. Add @IsArray() or @IsObject(), or pass sourceTypes.`;
  warn(message, 'ambiguous-list');
  return schemaFor(oneOf(item, [item]), key);
}

/** The reflected type that a property is serialized as. For an exposed method, that is its return type. */
function serializedType(model: Class, key: string): unknown {
  const type = reflectedType(model, key);
  return type === Function
    ? Reflect.getMetadata('design:returntype', model.prototype, key)
    : serializedAs(type);
}

function validatedLists(model: Class): Set<string> {
  const aboutLists = validatorRecords(model).filter(
    ({ each, name = '' }) => each || /^(isArray$|array)/.test(name),
  );
  return new Set(aboutLists.map((record) => record.propertyName));
}

function transformedType(
  { typeFunction, options }: TransformerRecord,
  key: string,
  { schemaFor }: ModelContext,
): ApiType | undefined {
  if (options?.discriminator?.subTypes.length) {
    const { property, subTypes } = options.discriminator;
    const tagged = subTypes.map(({ name, value }) => {
      const tag = {
        type: 'object' as const,
        properties: { [property]: schemaFor({ enum: [name] }) },
        required: [property],
      };
      return rawSchema({ allOf: [schemaFor(knownType(value) ?? 'object', key), tag] });
    });
    return oneOf(...tagged);
  }
  // A type function that takes an argument picks its class from the data, which is not known here.
  return typeFunction?.length === 0 ? knownType(typeFunction({})) : undefined;
}
