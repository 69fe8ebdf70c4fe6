import { overlayOf } from '../../model/overlay';
import type { SwaggerDocument } from '../../model/swagger';

/** Where one security scheme carries its credential. */
export interface ApiKey {
  scheme: string;
  location: 'header' | 'query' | 'cookie';
  name: string;
}

/** The location of each security scheme's credential. A scheme that is no API key uses the `Authorization` header. */
export function apiKeysOf({ securityDefinitions = {} }: SwaggerDocument): ApiKey[] {
  return Object.entries(securityDefinitions).map(([scheme, definition]) => {
    const overlay = overlayOf(definition);
    if (overlay?.in === 'cookie') return { scheme, location: 'cookie', name: String(overlay.name) };
    if (definition.type === 'apiKey') return { scheme, location: definition.in, name: definition.name };
    return { scheme, location: 'header', name: 'authorization' };
  });
}
