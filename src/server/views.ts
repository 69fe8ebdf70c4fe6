import { filterOperations } from '../model/filter-operations';
import type { OpenApiVersion } from '../model/openapi';
import { toYaml } from '../model/serialize';
import type { Snapshot } from '../model/snapshot';
import { toOpenApi3 } from '../model/to-openapi3/to-openapi3';
import type { HttpContext } from './http-context';
import { Guards } from './guards';
import type { RouterSettings } from './options';
import type { DocumentFormat } from './docs-routes';
import { Representation } from './representation';
import type { DocumentSource } from './source';

/** Gives a group's document as one caller may see it. Every format and group is filtered here and only here. */
export type Views = (
  group: string | undefined,
  format: DocumentFormat,
  http: HttpContext,
) => Representation | Promise<Representation>;

interface Cache {
  get(key: string): Representation | undefined;
  set(key: string, representation: Representation): unknown;
}

const CALLER_CACHE = { max: 256, maxSize: 64 * 1024 * 1024 };

/** The views of a router, each made on first request. */
export function createViews(
  source: DocumentSource,
  authorize: RouterSettings['authorize'],
  version: OpenApiVersion,
): Views {
  const cache: Cache = authorize ? boundedCache() : new Map();
  const guards = authorize ? new Guards(source, authorize) : undefined;
  const snapshotOf = (group: string | undefined): Snapshot => source.documents.get(group) as Snapshot;

  const write = (
    snapshot: Snapshot,
    { specification, syntax }: DocumentFormat,
    refusing: ReadonlySet<unknown>,
  ): string => {
    const saved = source.saved?.version === version ? source.saved : undefined;
    const ready = specification === 'swagger' ? snapshot : saved;
    if (ready && refusing.size === 0) return syntax === 'json' ? ready.json : toYaml(JSON.parse(ready.json));
    const whole = snapshot.copy();
    const visible =
      refusing.size === 0
        ? whole
        : filterOperations(whole, (operation, place) => !refusing.has(guards?.guardOf(operation, place)));
    const document = specification === 'swagger' ? visible : toOpenApi3(visible, { version });
    return syntax === 'json' ? JSON.stringify(document) : toYaml(document);
  };
  const view = (group: string | undefined, format: DocumentFormat, refusing: string[]): Representation => {
    const key = JSON.stringify([group, format.specification, format.syntax, refusing]);
    let representation = cache.get(key);
    if (!representation) {
      representation = new Representation(
        write(snapshotOf(group), format, new Set(refusing)),
        `application/${format.syntax}`,
      );
      cache.set(key, representation);
    }
    return representation;
  };
  if (!guards) return (group, format) => view(group, format, []);
  return async (group, format, http) =>
    view(group, format, await guards.refusing(group, snapshotOf(group), http));
}

function boundedCache(): Cache {
  const { LRUCache } = require('lru-cache') as typeof import('lru-cache');
  return new LRUCache<string, Representation>({
    ...CALLER_CACHE,
    sizeCalculation: ({ bytes }, key) => bytes.length + key.length,
  });
}
