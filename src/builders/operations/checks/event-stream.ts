import type { OperationBuilderPlugin } from '../../core/plugins';

/** Warns of a handler that starts an event stream and then returns nothing, on which the framework ends the response. */
export const eventStreamCheck: OperationBuilderPlugin = {
  name: 'event-stream',
  supports: ({ source }) =>
    source?.mayBeUndefined === true && source.responses.some(({ kind }) => kind === 'eventStream'),
  apply({ route, warn }) {
    const line =
      route.driver === 'koa'
        ? 'return ctx'
        : "await new Promise((resolve) => res.on('close', resolve)); return res";
    warn(
      `The handler starts an event stream and returns nothing, so the framework sends a response of its own. End the handler with: ${line};`,
      'ended-stream',
    );
  },
};
