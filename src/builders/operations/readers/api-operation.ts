import { Api, ApiOperation, type ApiOperationOptions } from '../../../decorators/operations';
import { copyJson } from '../../../support/json';
import { suggest } from '../../../support/wording';
import { mergeOptions } from '../../checks/merge-options';
import type { OperationBuilderPlugin } from '../../core/plugins';

/** Reads `ApiOperation`, and under it the defaults of `Api`. The readers after it fill only what it left unsaid. */
export const apiOperationReader: OperationBuilderPlugin = {
  name: 'api-operation',
  supports: ({ findAnnotation, findControllerAnnotation }) =>
    Boolean(findAnnotation(ApiOperation) ?? findControllerAnnotation(Api)),
  apply({ operation, base, findAllAnnotations, fail }) {
    const defaults = findAllAnnotations(Api, 'controller').map(({ description: _, ...rest }) => rest);
    const own = mergeOptions(findAllAnnotations(ApiOperation, 'method'), ApiOperation, fail);
    const stated = Object.assign({}, ...defaults.reverse(), own) as ApiOperationOptions;
    Object.assign(operation, copyJson(stated));
    for (const list of ['tags', 'consumes', 'produces'] as const) {
      if (stated[list]) operation[list] = [...new Set(stated[list])];
    }

    const declared = Object.keys(base.securityDefinitions ?? {});
    for (const name of (stated.security ?? [])
      .flatMap(Object.keys)
      .filter((each) => !declared.includes(each))) {
      fail(
        `The security scheme '${name}' is not in securityDefinitions. ${suggest(name, declared)}`,
        'unknown-scheme',
      );
    }
  },
};
