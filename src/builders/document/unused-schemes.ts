import { effectiveParameters, listOperations, parameterKey } from '../../model/operations';
import type { SwaggerDocument } from '../../model/swagger';
import type { Report } from '../core/report';

/** Warns about a security scheme that no operation requires. The guard that checks it was probably not recognised. */
export function checkSchemesInUse(document: SwaggerDocument, report: Report): void {
  const schemes = Object.entries(document.securityDefinitions ?? {});
  if (schemes.length === 0) return;
  const operations = listOperations(document);
  const requirements = [document, ...operations.map(({ operation }) => operation)].flatMap(
    ({ security }) => security ?? [],
  );
  const used = new Set(requirements.flatMap((requirement) => Object.keys(requirement ?? {})));
  for (const [name, scheme] of schemes.filter(([each]) => !used.has(each))) {
    // A handler may read the credentials as a parameter.
    const key = scheme.type === 'apiKey' ? parameterKey(scheme) : 'header authorization';
    const isRead = operations.some(({ pathItem, operation }) =>
      effectiveParameters(document, pathItem, operation).some((each) => parameterKey(each) === key),
    );
    if (isRead) continue;
    const message = `No operation uses the scheme '${name}'. Describe the middleware that checks it: describeMiddleware(guard, ApiOperation({ security: [{ ${name}: [] }] })).`;
    report.warn({ code: 'unused-scheme', where: `securityDefinitions.${name}`, message });
  }
}
