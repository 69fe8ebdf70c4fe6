import { ApiModel } from '../../../decorators/models';
import { mergeOptions } from '../../checks/merge-options';
import type { ModelBuilderPlugin } from '../../core/plugins';

/** Reads the description and example of `ApiModel`. */
export const apiModelReader: ModelBuilderPlugin = {
  name: 'api-model',
  supports: ({ findAnnotation }) => findAnnotation(ApiModel) !== undefined,
  apply({ schema, findAllAnnotations, schemaFor, fail }) {
    const { description, example } = mergeOptions(findAllAnnotations(ApiModel), ApiModel, fail) ?? {};
    Object.assign(schema, schemaFor({ type: 'any', description, example }));
  },
};
