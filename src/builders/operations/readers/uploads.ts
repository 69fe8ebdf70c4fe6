import type { OperationBuilderPlugin } from '../../core/plugins';
import { declaredFor, describedParams, isFile } from '../parameters/bound-params';

/** Reads `@UploadedFile` and `@UploadedFiles`. */
export const uploadsReader: OperationBuilderPlugin = {
  name: 'uploads',
  supports: ({ route }) => route.params.some(isFile),
  apply(context) {
    for (const param of describedParams(context, isFile)) {
      const declared = declaredFor(context, param);
      const type = param.isArray ? (['file'] as const) : 'file';
      const required = param.required || declared?.required;
      if (param.name) context.addParameter({ ...declared, name: param.name, in: 'formData', type, required });
    }
  },
};
