import { compact, copyJson, getOwn, unlessEmpty } from '../../support/json';
import { UniqueNames } from '../../support/names';
import { effectiveParameters, listOperations } from '../operations';
import { follow } from '../references';
import { overlayOf } from '../overlay';
import type { Operation, Parameter, SwaggerDocument } from '../swagger';

const RESERVED = /^(accept|content-type|authorization)$/i;

/** Whether OpenAPI 3 tools must ignore a parameter. */
export function isReservedHeader({ name, in: location }: { name: string; in: string }): boolean {
  return location === 'header' && RESERVED.test(name);
}

/**
 * Removes the reserved header parameters from a document, in place. Media types replace `Accept` and `Content-Type`, and
 * `Authorization` becomes a security requirement. One that came from OpenAPI 3 has its name in its overlay, and stays.
 */
export function liftReservedHeaders(document: SwaggerDocument): void {
  const isLifted = (parameter: Parameter | undefined): boolean =>
    parameter !== undefined && isReservedHeader(parameter) && !overlayOf(parameter)?.name;
  const operations = listOperations(document);
  for (const { operation, pathItem } of operations) {
    const header = effectiveParameters(document, pathItem, operation).find(
      (each) => isLifted(each) && /^authorization$/i.test(each.name),
    );
    if (header) requireAuthorization(operation, header, document);
  }
  for (const holder of operations.flatMap(({ operation, pathItem }) => [operation, pathItem])) {
    holder.parameters &&= holder.parameters.filter((entry) => !isLifted(follow<Parameter>(document, entry)));
  }
  for (const [name, parameter] of Object.entries(document.parameters ?? {})) {
    if (isLifted(parameter)) delete document.parameters?.[name];
  }
}

function requireAuthorization(operation: Operation, header: Parameter, document: SwaggerDocument): void {
  const schemes = (document.securityDefinitions ??= {});
  const usesHeader = (name: string): boolean => {
    const scheme = getOwn(schemes, name);
    return (
      scheme !== undefined &&
      (scheme.type !== 'apiKey' || (scheme.in === 'header' && /^authorization$/i.test(scheme.name)))
    );
  };
  const before = unlessEmpty(operation.security ?? document.security) ?? [{}];
  if (before.some((requirement) => Object.keys(requirement).some(usesHeader))) return;
  let name = Object.keys(schemes).find((each) => usesHeader(each) && schemes[each]?.type === 'apiKey');
  if (name === undefined) {
    name = new UniqueNames(Object.keys(schemes)).take('authorization');
    schemes[name] = compact({
      type: 'apiKey',
      in: 'header',
      name: 'Authorization',
      description: header.description,
    });
  }
  const signed = before.map((requirement) => ({ ...copyJson(requirement), [name]: [] }));
  operation.security = header.required ? signed : [...signed, ...copyJson(before)];
}
