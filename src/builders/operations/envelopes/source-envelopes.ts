import type { Operation } from '../../../model/swagger';
import { placeOf, type Route } from '../../../scanner/route';
import type { SourceCatalog } from '../../../source/catalog';
import type { Build } from '../../core/build';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { isCovered } from './covered';
import { snapshotOf } from './described';
import { EnvelopeSchemas } from './envelope-schemas';
import { OperationEnvelopes } from './operation-envelopes';
import { wrappersOf } from './wrappers';

/** The plugins that add the envelopes which the source shows. */
export interface EnvelopeReaders {
  /** Runs after the other readers, and notes what they made of each body. */
  prepare: OperationBuilderPlugin;
  /** Runs after the app's plugins, which may have described the envelope themselves. */
  successes: OperationBuilderPlugin;
  /** Runs once the error responses have their bodies. */
  errors: OperationBuilderPlugin;
}

/** Makes those plugins for one build. */
export function envelopeReaders(catalog: SourceCatalog, build: () => Build): EnvelopeReaders {
  const schemas = new EnvelopeSchemas(build);
  const prepared = new WeakMap<Operation, OperationEnvelopes>();
  const pending = (operation: Operation): OperationEnvelopes | undefined =>
    isCovered(operation) ? undefined : prepared.get(operation);
  return {
    prepare: {
      name: 'bodies-before-plugins',
      supports: ({ route }) => sendsResult(route) && !build().envelopes.skipped.has(placeOf(route)),
      apply(context) {
        const { operation, route } = context;
        const wrappers = wrappersOf(route, catalog);
        if (wrappers.length === 0) return;
        const envelopes = new OperationEnvelopes(context, wrappers, snapshotOf(operation), schemas);
        prepared.set(operation, envelopes);
        build().envelopes.wrapped.set(route, envelopes.wrapped);
      },
    },
    successes: {
      name: 'source-envelopes',
      order: Number.MAX_VALUE,
      apply: ({ operation }) => pending(operation)?.wrapSuccesses(),
    },
    errors: {
      name: 'source-error-envelopes',
      order: Number.MAX_VALUE,
      apply: ({ operation }) => pending(operation)?.wrapErrors(),
    },
  };
}

function sendsResult({ response }: Route): boolean {
  return !response.redirects && !response.rendersTemplate;
}
