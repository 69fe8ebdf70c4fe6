import { apiDocsError } from '../../support/errors';
import {
  compact,
  copyJson,
  getOwn,
  isEmptyObject,
  isExtension,
  isObject,
  mapValues,
  pickFields,
  setOwn,
  unlessEmpty,
} from '../../support/json';
import { valueAt } from '../../support/pointer';
import { show } from '../../support/wording';
import { definitionName } from '../components';
import type { OpenApiDocument, OpenApiPathItem, OpenApiSecurityScheme } from '../openapi';
import { HTTP_METHODS, isHttpMethod } from '../operations';
import { follow, isReference } from '../references';
import { rewriteOverlayReferences, swaggerAddress } from '../overlay-references';
import { addOverlay, NESTING, OVERLAY, withOverlay } from '../overlay';
import { contentIn } from '../schema-content';
import { fromSecurityScheme, keepScopesInOverlay } from '../security';
import type { Info, License, PathItem, Paths, Schema, SimpleParameter, SwaggerDocument } from '../swagger';
import { fragmentConversion } from '../to-openapi3/conversion';
import { isReservedHeader } from '../to-openapi3/reserved-headers';
import { convertDocument } from '../to-openapi3/to-openapi3';
import { visit } from '../visit';
import { fromResponse } from './from-content';
import { fromOperation, fromParameters } from './from-operation';
import { fromParameter } from './from-parameters';
import type { SchemaTranslation } from './from-schema';
import { addressOf } from './from-servers';
import { withLocalParts, withSwaggerSchemas } from './local-references';
import { extensionsOf, type Translation } from './translation';
import { withAbsoluteUrls } from './urls';

/**
 * Converts an OpenAPI 3 document to Swagger 2.0. What Swagger cannot express is kept in `x-openapi`,
 * so that `toOpenApi3` gives back a document with the same meaning.
 */
export function fromOpenApi3(document: OpenApiDocument): SwaggerDocument {
  if (!isOpenApi3(document as unknown)) {
    throw apiDocsError(
      'invalid-document',
      '/openapi',
      `The version is ${show(document?.openapi)}. Only OpenAPI 3.0 and 3.1 can be converted.`,
    );
  }
  const result = copyJson(fromDocument(copyJson(document), {}));
  rewriteOverlayReferences('document', result, (reference) => swaggerAddress(reference, result));
  // OpenAPI 3 ignores a parameter such as `Authorization`. The mark keeps `toOpenApi3` from making it a security requirement.
  visit(result, {
    parameter: (parameter) =>
      void (isReservedHeader(parameter) && addOverlay(parameter, { name: parameter.name })),
  });
  return result;
}

/** Whether a value says that it is an OpenAPI 3.0 or 3.1 document. */
export function isOpenApi3(document: unknown): document is OpenApiDocument {
  return isObject(document) && /^3\.[01]\.\d/.test(String(document.openapi));
}

/** Converts a document, or a fragment of one, to Swagger. `shared` has Swagger components that its references may also name. */
export function fromDocument(
  source: OpenApiDocument,
  shared: Partial<SwaggerDocument>,
  options: Partial<SchemaTranslation> = {},
): SwaggerDocument {
  const written = withSwaggerSchemas(withLocalParts(source), options);
  const { schemas, securitySchemes = {}, ...components } = written.components ?? {};
  const { summary: _, ...info }: Info & { summary?: string } = written.info ?? {};
  if (info.license) info.license = pickFields(info.license, (key) => key !== 'identifier') as License;
  const schemes = mapValues(securitySchemes, (scheme) =>
    fromSecurityScheme((follow<object>(written, scheme) ?? scheme) as OpenApiSecurityScheme, (nearest) =>
      withAbsoluteUrls(nearest, written.servers),
    ),
  );
  const target: SwaggerDocument = compact({
    swagger: '2.0',
    info: withAbsoluteUrls(info, written.servers),
    ...addressOf(written.servers ?? []),
    ...withAbsoluteUrls(
      pickFields(written, (key) => key === 'tags' || key === 'externalDocs'),
      written.servers,
    ),
    security: written.security,
    ...extensionsOf(written),
    paths: {},
    definitions: unlessEmpty({ ...shared.definitions, ...schemas }),
    parameters: { ...shared.parameters },
    responses: { ...shared.responses },
    securityDefinitions: unlessEmpty({ ...shared.securityDefinitions, ...schemes }),
    [OVERLAY]: { components },
  }) as SwaggerDocument;
  const translation = { target, contentOf: contentIn(target) };
  moveToSwaggerSections(components, translation);
  nameSubtypes(target.definitions ?? {});
  const paths = mapValues(written.paths ?? {}, (item, path) =>
    isExtension(path) ? item : fromPathItem(item, translation),
  );

  const { [OVERLAY]: __, parameters, responses, ...rest } = target;
  const nearest = compact({
    ...rest,
    paths: paths as Paths,
    parameters: unlessEmpty(parameters),
    responses: unlessEmpty(responses),
  });
  // Paths and components have their own overlays.
  const bare = {
    ...nearest,
    paths: {},
    definitions: undefined,
    parameters: undefined,
    responses: undefined,
    securityDefinitions: undefined,
  };
  const converted = convertDocument(written.openapi, fragmentConversion(bare));
  const inOverlay = unlessEmpty(
    pickFields(components, (section) => !isEmptyObject(valueAt(components, [section]))),
  );
  const result = withOverlay(
    nearest,
    converted,
    { ...written, info: written.info ?? {}, paths: {}, components: inOverlay },
    NESTING.document,
  );
  keepScopesInOverlay(result, result.securityDefinitions);
  return result;
}

/** Moves shared parameters and responses out of the overlay, as Swagger has sections for them. */
function moveToSwaggerSections(
  components: NonNullable<OpenApiDocument['components']>,
  translation: Translation,
): void {
  const { parameters = {}, responses = {} } = translation.target;
  for (const [name, parameter] of Object.entries(components.parameters ?? {})) {
    if (isReference(parameter) || parameter.in === 'cookie') continue;
    setOwn(parameters, name, fromParameter(parameter, translation) as SimpleParameter);
    delete components.parameters?.[name];
  }
  for (const [name, response] of Object.entries(components.responses ?? {})) {
    if (isReference(response)) continue;
    setOwn(responses, name, fromResponse(response, undefined, translation));
    delete components.responses?.[name];
  }
}

/** Swagger has no discriminator mapping, so each subtype gets its value as `x-discriminator-value`. */
function nameSubtypes(definitions: Record<string, Schema>): void {
  for (const parent of Object.values(definitions).filter(({ discriminator }) => discriminator)) {
    for (const [value, target] of Object.entries(
      valueAt(parent, [OVERLAY, 'discriminator', 'mapping']) ?? {},
    )) {
      const name = definitionName(isReference(target) ? target.$ref : undefined);
      const subtype = name === value ? undefined : getOwn(definitions, name ?? '');
      if (subtype?.allOf) subtype['x-discriminator-value'] ??= value;
    }
  }
}

function fromPathItem(written: OpenApiPathItem, translation: Translation): PathItem {
  const { parameters, cookies, isLossless } = fromParameters(written.parameters, translation);
  const nearest: PathItem = compact({
    $ref: written.$ref,
    ...extensionsOf(written),
    parameters: unlessEmpty(parameters),
  });
  const converted = { ...nearest, parameters: undefined };
  for (const method of HTTP_METHODS) {
    const operation = written[method];
    if (operation) nearest[method] = fromOperation(operation, translation);
  }
  const rest = pickFields(written, (key) => !isHttpMethod(key));
  return withOverlay(nearest, converted, {
    ...rest,
    parameters: isLossless && cookies.length === 0 ? undefined : written.parameters,
  });
}
