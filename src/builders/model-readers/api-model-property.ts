import { ApiModelProperty } from '../../decorators/models';
import { recordsOf } from '../../decorators/store';
import { lineage } from '../../model/class';
import { setOwn } from '../../model/json';
import { mergeOptions } from '../checks/merge-options';
import type { ModelBuilderPlugin } from '../plugins';
import { overlay } from '../schemas/overlay';
import { givesType } from '../schemas/property-options';
import { setRequired } from './required';

/** Lays `ApiModelProperty` over what reflection and the validators gave. */
export const apiModelPropertyReader: ModelBuilderPlugin = {
  name: 'api-model-property',
  supports: ({ model }) => lineage(model).some(recordsOf),
  apply({ schema, findAllAnnotations, findPropertyAnnotation, schemaFor, fail }) {
    const required = new Map<string, boolean>();
    for (const key of Object.keys(schema.properties)) {
      if (!findPropertyAnnotation(key, ApiModelProperty)) continue;
      const options = mergeOptions(findAllAnnotations(ApiModelProperty, key), ApiModelProperty, fail) ?? {};
      const inferred = schema.properties[key] ?? {};
      const declared = schemaFor(
        inferred.type === 'array' && !givesType(options) ? { type: Array, ...options } : options,
        key,
      );
      setOwn(
        schema.properties,
        key,
        overlay(inferred, declared, givesType(options) || options.enum !== undefined),
      );
      if (options.required !== undefined) required.set(key, options.required);
    }
    setRequired(schema, required);
  },
};
