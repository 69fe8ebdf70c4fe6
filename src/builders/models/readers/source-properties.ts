import { ApiIgnore } from '../../../decorators/models';
import { transformerRecord, transformerStorage } from '../../../decorators/transformer-records';
import { validatorRecords } from '../../../decorators/validator-records';
import type { Usage } from '../../../scanner/usage';
import type { SourceProperty } from '../../../source/metadata';
import type { Class } from '../../../support/class';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { setRequired } from '../required';

/** Adds the properties that no decorator shows, and requires those that the source does not make optional. */
export const sourcePropertiesReader: ModelBuilderPlugin = {
  name: 'source-properties',
  apply({ model, schema, source, usage, findPropertyAnnotation }) {
    if (!source) return;
    const decorated = schema.properties;
    const isListed = ([key, property]: [string, SourceProperty]): boolean =>
      Object.hasOwn(decorated, key) ||
      (!findPropertyAnnotation(key, ApiIgnore) && isSerialized(property, usage));
    const listed = [...source.properties].filter(isListed);
    schema.properties = { ...Object.fromEntries(listed.map(([key]) => [key, {}])), ...decorated };

    // In a request to a validated class, only the validators can require a property.
    const isRequest = usage.direction === 'request';
    if (isRequest && validatorRecords(model).length > 0) return;
    const isRequired = (key: string, { optional, initialized, form }: SourceProperty): boolean =>
      !optional &&
      (isRequest ? !initialized && form === 'field' : form !== 'getter' || isExposed(model, key, usage));
    setRequired(schema, new Map(listed.map(([key, property]) => [key, isRequired(key, property)])));
  },
};

function isSerialized({ form, hidden }: SourceProperty, usage: Usage): boolean {
  if (form === 'field') return !hidden || usage.direction === 'response';
  return form === 'function' && usage.direction === 'response' && usage.transform !== undefined;
}

function isExposed(model: Class, key: string, { transform }: Usage): boolean {
  return (
    transform !== undefined &&
    transformerRecord(transformerStorage()._exposeMetadatas, model, key) !== undefined
  );
}
