import { ApiJsonObject, type ApiJsonObjectOptions } from '../../../decorators/requests';
import { objectOf } from '../../../decorators/type-helpers';
import type {
  ApiResponseProperty,
  ApiType,
  Properties,
  Property,
  PropertyOptions,
} from '../../../decorators/type-language';
import type { JsonResultOptions } from '../../core/options';
import type { OperationContext } from '../../core/plugins';
import { isBody } from './bound-params';

/** The dictionary entries that `@ApiJsonObject` adds to a result: its status fields and paging fields. */
export type ResultFields = Record<keyof JsonResultOptions, Record<string, PropertyOptions>>;

/** The `ApiJsonObject` of a route, on its method or its body parameter. */
export function findJsonObject({
  route,
  findAllAnnotations,
  fail,
}: OperationContext): ApiJsonObjectOptions | undefined {
  const found = findAllAnnotations(ApiJsonObject, 'method');
  route.params.forEach((param) => {
    if (isBody(param)) found.push(...findAllAnnotations(ApiJsonObject, param));
  });
  if (found.length > 1)
    fail('Two @ApiJsonObject decorators describe the request body. Keep one.', 'conflict');
  return found[0];
}

/** The type of an `ApiJsonObject`'s result, with the fields that its kind adds. */
export function resultType(
  { name, result }: ApiJsonObjectOptions,
  fields: ResultFields,
  { warn }: OperationContext,
): ApiType {
  const { properties = [], kind = 'normal', name: listKey } = result ?? {};
  const isList = kind === 'list' || kind === 'page';
  if (listKey !== undefined && !isList) {
    warn(
      `A result's name is the key of its list, so a result of the kind '${kind}' has no use for '${listKey}'. Remove it.`,
      'unused-option',
    );
  }
  const element = objectOf(properties, { name: name && `${name}-result-item` });
  const own = isList ? { [listKey ?? 'items']: [element] } : properties;
  const added = { ...(kind !== 'other' && fields.statusFields), ...(kind === 'page' && fields.pageFields) };
  return objectOf(withFields(added, own), { name: name && `${name}-result` });
}

/** The result's own properties win over an added field of the same name. */
function withFields(added: Record<string, PropertyOptions>, own: Properties): Properties {
  if (!Array.isArray(own)) return { ...added, ...(own as Record<string, Property>) };
  const entries = own as readonly (ApiResponseProperty | string)[];
  const names = entries.map((entry) => (typeof entry === 'string' ? entry : entry?.name));
  return [...Object.keys(added).filter((key) => !names.includes(key)), ...entries];
}
