import type { RaisedError, SourceStatus } from '../../../source/format';
import type { JoinedMiddleware } from '../../../source/middleware-join';
import type { ErrorOrigin } from '../../core/operation-error';
import type { EvaluatedObject } from './values';

/** An error that a route can raise, before it is known who handles it. */
export interface CollectedError {
  error: RaisedError;
  origin: ErrorOrigin;
  /**
   * How the default error handler gets it: from the `route`, or from a `middleware class`, whose errors it sends as
   * text. Undefined for an error that bypasses it.
   */
  caughtFrom?: 'route' | 'middleware class';
  /** The status that it is meant to give, if any. */
  intended: SourceStatus | undefined;
  /** The middleware that raises it. */
  middleware?: JoinedMiddleware;
  /** What is known of its computed fields. */
  computed?: EvaluatedObject;
  /** What one of the framework's errors means, as its message does not say. */
  summary?: string;
  /** Whether it stands for any error of its status, so that no example can be given. */
  isPlaceholder?: boolean;
}
