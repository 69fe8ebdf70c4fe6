import { propertyRecords } from '../../decorators/model-keys';
import { ApiIgnore } from '../../decorators/models';
import { hasRecords, recordsOf, valueOf, valuesOf, type Recorded } from '../../decorators/store';
import type { Schema } from '../../model/swagger';
import type { Usage } from '../../scanner/usage';
import type { ModelSource } from '../../source/metadata';
import type { Class } from '../../support/class';
import { setOwn } from '../../support/json';
import { capitalize } from '../../support/names';
import { checkRecords } from '../checks/decorator-rules';
import { reporting } from '../core/pipeline';
import type { ModelContext } from '../core/plugins';
import { referenceByName } from '../schemas/by-name';
import { shallowContentOf } from '../schemas/content';
import { Scope } from '../schemas/scope';
import { schemaOf } from '../schemas/type-schema';
import { nestedUsage } from './nested-usage';

/** The context for a model's plugins, and what they did with it. */
export interface ModelBuild {
  context: ModelContext;
  wireNames: Map<string, string | undefined>;
  /** Whether any plugin has read `usage.direction`. If none has, requests and responses can share one schema. */
  hasReadDirection(): boolean;
}

class WatchedUsage implements Usage {
  wasRead = false;
  readonly validation: Usage['validation'];
  readonly transform: Usage['transform'];
  readonly key: string;

  constructor(private readonly usage: Usage) {
    this.validation = usage.validation;
    this.transform = usage.transform;
    this.key = usage.key;
  }

  get direction(): Usage['direction'] {
    this.wasRead = true;
    return this.usage.direction;
  }
}

/** Creates the plugin context for one usage of a class. Its schema starts with `{}` for each decorated property. */
export function createModelContext(
  model: Class,
  keys: string[],
  source: ModelSource | undefined,
  scope: Scope,
): ModelBuild {
  const { build, where, usage } = scope;
  const schema: ModelContext['schema'] = { type: 'object', properties: {} };
  const wireNames = new Map<string, string | undefined>();
  const keysByName = new Map<string, string>();
  const onClass = checkRecords(recordsOf(model)?.own ?? [], build.report, where);
  const onProperties = new Map<string, readonly Recorded[]>();
  const isAnnotated = hasRecords(model);
  for (const key of keys) {
    const records = isAnnotated
      ? checkRecords(propertyRecords(model, key), build.report, `${where}.${key}`)
      : undefined;
    if (records) onProperties.set(key, records);
    if (valueOf(records, ApiIgnore)) wireNames.set(key, undefined);
    else setOwn(schema.properties, key, {});
  }
  const watched = new WatchedUsage(usage);
  const recordsAt = (name: string): readonly Recorded[] | undefined =>
    onProperties.get(keysByName.get(name) ?? name);

  const { warn, fail } = reporting(build.report, where);
  const context: ModelContext = {
    model,
    schema,
    usage: watched,
    source,
    contentOf: (part) => shallowContentOf(part, build),
    warn,
    fail,
    findAnnotation: (decorator) => valueOf(onClass, decorator),
    findPropertyAnnotation: (key, decorator) => valueOf(recordsAt(key), decorator),
    findAllAnnotations: (decorator, key) => valuesOf(key === undefined ? onClass : recordsAt(key), decorator),
    referenceTo: (name) => referenceByName(name, scope),
    schemaFor(type, name) {
      if (name === undefined) return schemaOf(type, scope.named(`${scope.name}Part`));

      const key = keysByName.get(name) ?? name;
      return schemaOf(
        type,
        new Scope(build, `${where}.${key}`, scope.name + capitalize(key), nestedUsage({ model, key, usage })),
      );
    },
    renameProperties(nameOf) {
      const renamed: Record<string, Schema> = {};
      const names = new Map(Object.keys(schema.properties).map((name) => [name, nameOf(name)]));
      const keysBefore = new Map(keysByName);
      for (const [name, property] of Object.entries(schema.properties)) {
        const next = names.get(name);
        const key = keysBefore.get(name) ?? name;
        if (next !== name) wireNames.set(key, next);
        if (next === undefined) continue;
        keysByName.set(next, key);
        setOwn(renamed, next, property);
      }
      schema.properties = renamed;
      if (schema.required) schema.required = schema.required.flatMap((name) => names.get(name) ?? []);
    },
  };
  return { context, wireNames, hasReadDirection: () => watched.wasRead };
}
