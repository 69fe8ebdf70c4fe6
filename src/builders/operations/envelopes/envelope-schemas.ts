import { TypeHelper } from '../../../decorators/type-language';
import { isOpen } from '../../../model/schema-kinds';
import type { Schema } from '../../../model/swagger';
import { placeOf, type Route } from '../../../scanner/route';
import type { Usage } from '../../../scanner/usage';
import type { Envelope } from '../../../source/middleware-effects';
import { getOwn } from '../../../support/json';
import { getOrAdd } from '../../../support/lists';
import { capitalize } from '../../../support/names';
import type { Build } from '../../core/build';
import { stemOf } from '../../core/route-names';
import { contentOf } from '../../schemas/content';
import { labelOf } from '../../schemas/generic-name';
import { reshapedCopy } from '../../schemas/reshape';
import { Scope } from '../../schemas/scope';
import { schemaOf } from '../../schemas/type-schema';

/** What an envelope holds. It has no schema if the handler returns nothing. */
export interface Payload {
  schema: Schema | undefined;
  isOptional: boolean;
}

/** Makes the schemas of the envelopes that the source shows, such as `EnvelopeOfUser`. */
export class EnvelopeSchemas {
  /** By the envelope's type and usage, so that all routes derive their models from one definition. */
  private readonly bases = new Map<string, Schema>();

  constructor(private readonly build: () => Build) {}

  /** The envelope with a payload at its point. Undefined if that property is never sent, as under `@Exclude`. */
  around(envelope: Envelope, payload: Payload, route: Route, usage: Usage): Schema | undefined {
    const build = this.build();
    const base = this.baseOf(envelope, route, usage);
    const origin = build.registry.find(base.$ref);
    const { point } = envelope;
    if (point === undefined) return { ...base };
    if (!origin || !this.hasPoint(base, point)) return undefined;

    const scope = new Scope(build, placeOf(route), `${stemOf(route)}Response`, usage);
    const { schema, isOptional } = payload;
    const edit = {
      written: point,
      keys: point.split('.'),
      replacement: schema,
      required: !isOptional,
      isRemoved: !schema,
    };
    return build.registry.refer(edit, usage, () => ({
      name: `${origin.request.name}Of${payloadName(payload, scope)}`,
      nameOrigin: 'derived',
      isInferred: true,
      isWrapper: true,
      family: `${origin.family} ${point}`,
      where: scope.where,
      usage,
      model: origin.request.model,
      build: () => reshapedCopy(base, [edit], false, scope),
    }));
  }

  /** Whether a schema looks like the envelope: it has the property for the payload, or only the other properties. */
  fits(schema: Schema, envelope: Envelope, route: Route, usage: Usage): boolean {
    const build = this.build();
    const own = contentOf(this.baseOf(envelope, route, usage), build).properties ?? {};
    const keys = Object.keys(contentOf(schema, build).properties ?? {});
    const [first = ''] = envelope.point?.split('.') ?? [];
    const point = build.wireNames.get(own)?.get(first) ?? first;
    return keys.includes(point) || (keys.length > 0 && keys.every((key) => getOwn(own, key)));
  }

  private baseOf({ type, point }: Envelope, route: Route, usage: Usage): Schema {
    return getOrAdd(this.bases, JSON.stringify([type, usage.key]), () => {
      const scope = new Scope(this.build(), placeOf(route), literalName(point), usage);
      return schemaOf(new TypeHelper({ kind: 'source', type, isBody: true }), scope);
    });
  }

  private hasPoint(base: Schema, point: string): boolean {
    const build = this.build();
    let current: Schema | undefined = base;
    for (const key of point.split('.')) {
      const properties: Record<string, Schema> = (current && contentOf(current, build).properties) ?? {};
      const names = build.wireNames.get(properties);
      const name = names?.has(key) ? names.get(key) : key;
      current = name === undefined ? undefined : getOwn(properties, name);
    }
    return current !== undefined;
  }
}

function payloadName({ schema, isOptional }: Payload, scope: Scope): string {
  if (!schema) return 'Void';
  const name = schema.enum?.every((value) => value === null)
    ? 'Null'
    : (labelOf(schema, scope) ?? scope.name);
  return isOptional && !isOpen(schema) ? `Optional${name}` : name;
}

/** An object literal has no name, and gets one from its key: `Envelope` for `data`, and `ResultEnvelope` for `result`. */
function literalName(point: string | undefined): string {
  const [key = ''] = point?.split('.') ?? ['empty'];
  return key === 'data' ? 'Envelope' : `${capitalize(key)}Envelope`;
}
