import {
  transformerRecords,
  transformerStorage,
  type TransformerRecord,
} from '../../../decorators/transformer-records';
import { mapOf, oneOf, rawSchema } from '../../../decorators/type-helpers';
import type { ApiType } from '../../../decorators/type-language';
import { validatorRecords } from '../../../decorators/validator-records';
import type { Class } from '../../../support/class';
import type { ModelBuilderPlugin, ModelContext } from '../../core/plugins';
import { knownType } from '../../schemas/reflected';

/** Gives each property the type from class-transformer's `@Type`, or else the reflected one. */
export const propertyTypesReader: ModelBuilderPlugin = {
  name: 'property-types',
  apply(context) {
    const { model, schema, schemaFor } = context;
    const typed = transformerRecords(transformerStorage()._typeMetadatas, model);
    let lists: Set<string> | undefined;
    for (const [key, property] of Object.entries(schema.properties)) {
      const reflected = reflectedType(model, key);
      const record = typed.get(key);
      // As JSON a Buffer is neither text nor bytes.
      const known = reflected === Buffer ? undefined : knownType(reflected);
      const element = (record && transformedType(record, key, context)) ?? known;
      // `Item[] | null` reflects as Object, but its validators tell that it is a list.
      const isList =
        reflected === Array || reflected === Set || (!known && (lists ??= validatedLists(model)).has(key));
      const type = reflected === Map ? mapOf(element ?? 'any') : isList ? [element ?? 'any'] : element;
      if (type) Object.assign(property, schemaFor(type, key));
    }
  },
};

/** An exposed method is sent as its result. */
function reflectedType(model: Class, key: string): unknown {
  const type: unknown = Reflect.getMetadata('design:type', model.prototype, key);
  return type === Function ? Reflect.getMetadata('design:returntype', model.prototype, key) : type;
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
