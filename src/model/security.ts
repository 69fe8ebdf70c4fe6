import {
  canonicalJson,
  compact,
  getOwn,
  isExtension,
  isObject,
  mapValues,
  pickFields,
} from '../support/json';
import { distinctBy } from '../support/lists';
import type { OpenApiOAuthFlow, OpenApiSecurityScheme } from './openapi';
import { addOverlay, applyOverlay, OVERLAY, overlayOf, withOverlay } from './overlay';
import type { HasOverlay, OAuth2Security, SecurityRequirement, SecurityScheme } from './swagger';

/** Swagger's names of the OAuth 2 flows, with OpenAPI 3's, most useful first. */
const FLOWS = {
  accessCode: 'authorizationCode',
  implicit: 'implicit',
  password: 'password',
  application: 'clientCredentials',
} as const;

/** A security scheme in OpenAPI 3's form. */
export function convertSecurityScheme(scheme: SecurityScheme): Record<string, unknown> {
  if (scheme.type === 'basic') return applyOverlay({ ...scheme, type: 'http', scheme: 'basic' });
  if (scheme.type !== 'oauth2') return applyOverlay({ ...scheme });
  const { flow, authorizationUrl, tokenUrl, scopes = {}, ...rest } = scheme;
  return applyOverlay({ ...rest, flows: { [FLOWS[flow]]: compact({ authorizationUrl, tokenUrl, scopes }) } });
}

/** Whether a scheme is written in a form that only OpenAPI 3 has. */
export function isOpenApiScheme(
  scheme: SecurityScheme | OpenApiSecurityScheme,
): scheme is OpenApiSecurityScheme {
  if (scheme.type === 'apiKey') return scheme.in === 'cookie';
  return scheme.type === 'oauth2' ? 'flows' in scheme : scheme.type !== 'basic';
}

/** The Swagger 2.0 scheme that comes nearest to an OpenAPI 3 one, with the differences in its overlay. */
export function fromSecurityScheme(
  scheme: OpenApiSecurityScheme,
  adjust = (nearest: SecurityScheme): SecurityScheme => nearest,
): SecurityScheme {
  const own = pickFields(scheme, (key) => key === 'description' || (isExtension(key) && key !== OVERLAY));
  const nearest = { ...adjust(nearestScheme(scheme)), ...own } as SecurityScheme;
  return withOverlay(nearest, convertSecurityScheme(nearest), scheme);
}

function nearestScheme(scheme: OpenApiSecurityScheme): SecurityScheme {
  const header = (name: string, description: string): SecurityScheme => ({
    type: 'apiKey',
    in: 'header',
    name,
    description,
  });
  const bearer = header('Authorization', 'Enter `Bearer`, a space and the token.');
  switch (scheme.type) {
    case 'apiKey':
      if (scheme.in === 'cookie') return header('Cookie', `Enter \`${scheme.name}=\` and the value.`);
      return { type: 'apiKey', in: scheme.in, name: scheme.name };
    case 'http':
      if (/^basic$/i.test(scheme.scheme)) return { type: 'basic' };
      return /^bearer$/i.test(scheme.scheme)
        ? bearer
        : header('Authorization', `The \`${scheme.scheme}\` scheme of HTTP.`);
    case 'oauth2':
      return nearestFlow(scheme.flows) ?? bearer;
    case 'mutualTLS':
      return header('X-Client-Certificate', 'No header: the client shows a TLS certificate.');
    default:
      return bearer;
  }
}

/** A Swagger scheme has only one flow. That flow gets the scopes of all flows, so that every requirement stays valid. */
function nearestFlow(flows: Record<string, OpenApiOAuthFlow | undefined> = {}): OAuth2Security | undefined {
  const present = Object.entries(FLOWS).flatMap(([flow, name]) =>
    flows[name] ? [{ ...flows[name], flow }] : [],
  );
  const [first] = present;
  if (!first) return undefined;
  return compact<OAuth2Security>({
    type: 'oauth2',
    flow: first.flow as OAuth2Security['flow'],
    authorizationUrl: first.authorizationUrl,
    tokenUrl: first.tokenUrl,
    scopes: Object.assign({}, ...present.map(({ scopes }) => scopes)),
  });
}

/**
 * Fits a node's security requirements to Swagger, which allows scopes only for OAuth 2, and no duplicates.
 * If that changes them, the original list goes into the overlay.
 */
export function keepScopesInOverlay(
  node: HasOverlay & { security?: SecurityRequirement[] },
  schemes: Record<string, SecurityScheme> = {},
): void {
  const { security } = node;
  if (!Array.isArray(security) || !security.every(isObject)) return;
  const fitScopes = (scopes: string[], name: string): string[] => {
    if (!Array.isArray(scopes)) return scopes;
    const scheme = getOwn(schemes, name);
    const isApproximation = scheme?.type !== 'oauth2' && overlayOf(scheme) !== undefined;
    return isApproximation ? [] : [...new Set(scopes)];
  };
  const fitted = distinctBy(
    security.map((requirement) => mapValues(requirement, fitScopes)),
    canonicalJson,
  );
  if (canonicalJson(fitted) === canonicalJson(security)) return;
  addOverlay(node, { security });
  node.security = fitted;
}
