import { Api, ApiOperation, type ApiOperationOptions } from '../../../decorators/operations';
import type { SecurityRequirement } from '../../../model/swagger';
import { compact, copyJson, getOwn, mapValues } from '../../../support/json';
import { suggest } from '../../../support/wording';
import { mergeOptions } from '../../checks/merge-options';
import type { OperationBuilderPlugin, OperationContext } from '../../core/plugins';

/**
 * Reads `@ApiOperation` on the method, with defaults from the controller and then from the middleware.
 * Later readers fill in only the fields that are still unset.
 */
export const apiOperationReader: OperationBuilderPlugin = {
  name: 'api-operation',
  supports: ({ findAllAnnotations }) =>
    findAllAnnotations(ApiOperation).length + findAllAnnotations(Api).length > 0,
  apply(context) {
    const { operation, base, findAllAnnotations, fail } = context;
    const defaultsOn = (on: 'controller' | 'middleware'): ApiOperationOptions[] => [
      ...findAllAnnotations(ApiOperation, on),
      ...findAllAnnotations(Api, on).map(({ description: _, ...rest }) => rest),
    ];
    const onMiddleware = defaultsOn('middleware').map(({ security: _, ...rest }) => rest);
    const defaults = [
      ...defaultsOn('controller'),
      ...onMiddleware,
      compact({ security: securityOfMiddleware(context) }),
    ];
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

/** A request passes every middleware, so it needs one requirement of each. An empty list means "not a guard". */
function securityOfMiddleware({
  base,
  findAllAnnotations,
  warn,
}: OperationContext): SecurityRequirement[] | undefined {
  const isDeclared = (requirement: SecurityRequirement): boolean => {
    const unknown = Object.keys(requirement).find((name) => !getOwn(base.securityDefinitions, name));
    // Only a warning, as released apps start with an unknown scheme in `@Api` on a middleware.
    if (unknown)
      warn(`The security scheme '${unknown}' is not in securityDefinitions.`, 'unreadable-decorator');
    return !unknown;
  };
  const lists = [
    ...findAllAnnotations(ApiOperation, 'middleware').map(({ security = [] }) => [...security]),
    ...findAllAnnotations(Api, 'middleware').map(({ security = [] }) => security.filter(isDeclared)),
  ].filter((list) => list.length > 0);
  if (lists.length === 0) return undefined;
  return lists.reduce((all, list) => all.flatMap((one) => list.map((other) => both(one, other))));
}

function both(one: SecurityRequirement, other: SecurityRequirement): SecurityRequirement {
  return mapValues({ ...one, ...other }, (_, name) => [
    ...new Set([...(getOwn(one, name) ?? []), ...(getOwn(other, name) ?? [])]),
  ]);
}
