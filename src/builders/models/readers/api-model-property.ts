import { ApiModelProperty } from '../../../decorators/models';
import { hasRecords } from '../../../decorators/store';
import { rawSchema } from '../../../decorators/type-helpers';
import { setOwn } from '../../../support/json';
import { mergeOptions } from '../../checks/merge-options';
import type { ModelBuilderPlugin } from '../../core/plugins';
import { applyDeclared } from '../../schemas/apply-declared';
import { givesType } from '../../schemas/property-options';
import { setRequired } from '../required';

/** Applies `@ApiModelProperty`, which overrides what reflection and the validators gave. */
export const apiModelPropertyReader: ModelBuilderPlugin = {
  name: 'api-model-property',
  supports: ({ model }) => hasRecords(model),
  apply({ schema, findAllAnnotations, findPropertyAnnotation, schemaFor, fail }) {
    const required = new Map<string, boolean>();
    for (const key of Object.keys(schema.properties)) {
      if (!findPropertyAnnotation(key, ApiModelProperty)) continue;
      const options = mergeOptions(findAllAnnotations(ApiModelProperty, key), ApiModelProperty, fail) ?? {};
      const inferred = schema.properties[key] ?? {};
      const isInferredArray = inferred.type === 'array' && !givesType(options);
      const declared = schemaFor(isInferredArray ? { type: Array, ...options } : options, key);
      const property = applyDeclared(inferred, declared, givesType(options) || options.enum !== undefined);
      // The merged schema is read again, so that a default is also checked against the inferred type and enum.
      setOwn(
        schema.properties,
        key,
        'default' in property ? schemaFor({ type: rawSchema(property) }, key) : property,
      );
      if (options.required !== undefined) required.set(key, options.required);
    }
    setRequired(schema, required);
  },
};
