import { record, type AnyDecorator } from '../../decorators/store';
import { isObject } from '../../support/json';
import {
  PluginOrder,
  type ModelBuilderPlugin,
  type OperationBuilderPlugin,
  type Plugin,
  type Reporting,
} from './plugins';
import type { Report } from './report';

/** Runs a plugin on this method or controller, so that a decorator can bring its own. */
export function UsePlugin(plugin: OperationBuilderPlugin): ClassDecorator & MethodDecorator {
  return record(UsePlugin, plugin);
}

/** Runs a model plugin on this class, or on the class of this property. */
export function UseModelPlugin(plugin: ModelBuilderPlugin): AnyDecorator {
  return record(UseModelPlugin, plugin);
}

/** Built-in plugins and users', in the order they run. */
export class Pipeline<Context> {
  /** Whether it has users' plugins, whose objects must be copied out of the result. */
  readonly hasAddedPlugins: boolean;
  private readonly sorted: Plugin<Context>[];

  constructor(
    private readonly builtIn: readonly Plugin<Context>[],
    private readonly added: readonly Plugin<Context>[],
  ) {
    const orderOf = (plugin: Plugin<Context>): number =>
      plugin.order ?? (builtIn.includes(plugin) ? PluginOrder.READERS : PluginOrder.DEFAULT);
    this.hasAddedPlugins = added.length > 0;
    this.sorted = [...builtIn, ...added].sort((a, b) => orderOf(a) - orderOf(b) || 0);
  }

  /** The same pipeline with more plugins, each once. */
  with(plugins: readonly Plugin<Context>[]): Pipeline<Context> {
    return plugins.length === 0
      ? this
      : new Pipeline(this.builtIn, [...new Set([...this.added, ...plugins])]);
  }

  /** Runs every plugin. One that throws is reported, and the rest still run. */
  run(context: Context, onThrow: (plugin: string, cause: unknown) => void): void {
    this.sorted.forEach((plugin) => {
      try {
        const applies: unknown = plugin.supports ? plugin.supports(context) : true;
        if (typeof applies === 'object') refusePromise(applies);
        const result: unknown = applies && plugin.apply(context);
        if (typeof result === 'object') refusePromise(result);
      } catch (cause) {
        onThrow(plugin.name, cause);
      }
    });
  }
}

/** The `warn` and `fail` of a context. */
export function reporting(report: Report, where: string): Reporting {
  return {
    warn: (message, code = 'plugin') => report.warn({ code, where, message }),
    fail: (message, code = 'plugin') => report.fail({ code, where, message }),
  };
}

function refusePromise(result: unknown): void {
  // A promise is recognized by its `then`, as it may come from a library or another realm.
  if (!isObject(result) || typeof result.then !== 'function') return;
  result.then(undefined, () => undefined);
  throw new Error('It returned a promise, but the build does not wait. Load what it needs beforehand.');
}

/** When the fragments of `apidocket/compat` are applied: just after the plugins that users list at `AFTER_READERS`. */
export const FRAGMENT_ORDER = PluginOrder.AFTER_READERS + 0.5;
