import { placeOf, type Handler } from '../scanner/route';
import type { Class } from '../support/class';
import type { Warning } from '../support/errors';
import { getOrAdd, partition } from '../support/lists';
import type { ControllerEntry, Entry, HandlerEntry } from './format';
import { hasKeysOf, DeclarationsByName, narrowBy } from './declarations-by-name';

/** The file's entries for a handler. */
export interface JoinedHandler {
  controller: ControllerEntry;
  handler: HandlerEntry;
}

/** What to do about a file that no longer fits the code. */
export const STALE = { code: 'stale-source-types', message: 'Run npx apidocket types again.' } as const;

/** Finds each handler's entry. One that has none, or no longer fits it, is reported and left out. */
export function joinHandlers(
  handlers: readonly Handler[],
  entries: readonly Entry[],
  warn: (warning: Warning) => void,
): Map<Class, Map<string, JoinedHandler>> {
  const controllers = new DeclarationsByName(entries.filter((entry) => entry.entry === 'controller'));
  const byId = new Map(
    entries.filter((entry) => entry.entry === 'handler').map((entry) => [entry.id, entry]),
  );
  const joined = new Map<Class, Map<string, JoinedHandler>>();
  for (const own of partition(handlers, ({ controller }) => controller)) {
    const [
      {
        controller: { name },
        source,
      },
    ] = own;
    const keys = own.map(({ handlerName }) => handlerName);
    const [controller, ...others] = narrowBy(
      controllers.named(name).filter(({ label }) => label === undefined || label === source.controller.route),
      (entry) => hasKeysOf(entry, keys),
      (entry) => entry.label !== undefined,
      (entry) => entry.name === name,
    );
    if (others.length > 0) {
      const message = `Several controllers in the source have this name, route and handlers, so the types of none are used. Rename one.`;
      warn({ code: 'unjoined-class', where: name, message });
      continue;
    }
    for (const key of controller?.recorded.filter((each) => !keys.includes(each)) ?? [])
      warn({ ...STALE, where: `${name}.${key}` });
    for (const each of own) {
      const handler = controller && byId.get(`${controller.id}.${each.handlerName}`);
      if (handler && takesArguments(each, handler))
        getOrAdd(joined, each.controller, () => new Map()).set(each.handlerName, { controller, handler });
      else warn({ ...STALE, where: placeOf(each) });
    }
  }
  return joined;
}

function takesArguments({ controller, handlerName, params }: Handler, entry: HandlerEntry): boolean {
  const reflected: unknown[] | undefined = Reflect.getOwnMetadata(
    'design:paramtypes',
    controller.prototype,
    handlerName,
  );
  const count = entry.arguments.length;
  // A method decorator may register a parameter with no index, or one past the last.
  return reflected ? reflected.length === count : !params.some(({ index }) => index >= count);
}
