import type { Request, Response } from 'express';
import { filterOperations } from '../model/filter-operations';
import type { OpenApiVersion } from '../model/openapi';
import { listOperations } from '../model/operations';
import { toYaml, type TextFormat } from '../model/serialize';
import type { Snapshot } from '../model/snapshot';
import type { Operation, SwaggerDocument } from '../model/swagger';
import { toOpenApi3 } from '../model/to-openapi3/to-openapi3';
import { createAsk } from './ask';
import type { RouterSettings } from './options';
import { Representation } from './representation';
import type { DocumentSource } from './source';

/** One way to write a document. */
export interface Form {
  specification: 'swagger' | 'openapi';
  text: TextFormat;
}

/** Gives the representation of a known group for a caller. Every format and group is filtered here and only here. */
export type Views = (
  group: string | undefined,
  form: Form,
  request: Request,
  response: Response,
) => Representation | Promise<Representation>;

interface Cache {
  get(key: string): Representation | undefined;
  set(key: string, representation: Representation): unknown;
}

const CALLER_CACHE = { max: 256, maxSize: 64 * 1024 * 1024 };

/** The views of a router, each made on first request. */
export function createViews(source: DocumentSource, { authorize, openapiVersion }: RouterSettings): Views {
  const cache: Cache = authorize ? boundedCache() : new Map();
  const view = (group: string | undefined, form: Form, denied: string[]): Representation => {
    const key = JSON.stringify([group, form.specification, form.text, denied]);
    let representation = cache.get(key);
    if (!representation) {
      const text = write(source.documents.get(group) as Snapshot, form, new Set(denied), openapiVersion);
      cache.set(key, (representation = new Representation(text, `application/${form.text}`)));
    }
    return representation;
  };
  if (!authorize) return (group, form) => view(group, form, []);

  const ask = createAsk(authorize, source.checker);
  const guards = new Map(
    [...source.documents].map(([group, snapshot]) => [group, guardsOf(snapshot.copy())]),
  );
  return async (group, form, request, response) => {
    const lists = guards.get(group) ?? [];
    // Each check gets a new list, as a checker may change the one it is given.
    const rolesOf = (guard: string): unknown[] => (JSON.parse(guard) as unknown[]).map(source.originalRole);
    const verdicts = await Promise.all(lists.map((guard) => ask(request, response, rolesOf(guard))));
    return view(
      group,
      form,
      lists.filter((_, index) => !verdicts[index]),
    );
  };
}

function boundedCache(): Cache {
  const { LRUCache } = require('lru-cache') as typeof import('lru-cache');
  return new LRUCache<string, Representation>({
    ...CALLER_CACHE,
    sizeCalculation: ({ bytes }, key) => bytes.length + key.length,
  });
}

/** An operation's role list as text, or undefined if it is open. */
function guardOf(operation: Operation): string | undefined {
  const roles = operation['x-roles'];
  return roles === undefined ? undefined : JSON.stringify(Array.isArray(roles) ? roles : [roles]);
}

function guardsOf(document: SwaggerDocument): string[] {
  return [...new Set(listOperations(document).flatMap(({ operation }) => guardOf(operation) ?? []))];
}

function write(
  snapshot: Snapshot,
  { specification, text }: Form,
  denied: ReadonlySet<unknown>,
  version: OpenApiVersion,
): string {
  if (denied.size === 0 && specification === 'swagger' && text === 'json') return snapshot.json;
  const whole = snapshot.copy();
  const visible =
    denied.size === 0 ? whole : filterOperations(whole, (operation) => !denied.has(guardOf(operation)));
  const document = specification === 'swagger' ? visible : toOpenApi3(visible, { version });
  return text === 'json' ? JSON.stringify(document) : toYaml(document);
}
