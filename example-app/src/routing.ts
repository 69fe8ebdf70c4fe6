import 'reflect-metadata';
import type { RoutingControllersOptions } from 'routing-controllers';
import { authorizationChecker, currentUserChecker } from './auth';
import { BookController } from './controllers/books';
import { LoanController } from './controllers/loans';
import { MemberController } from './controllers/members';
import { EnvelopeInterceptor } from './envelope';
import { ErrorHandler } from './errors';

/** One object for both the server and its documentation, so that they cannot drift apart. */
export const routing: RoutingControllersOptions = {
  routePrefix: '/api',
  controllers: [BookController, LoanController, MemberController],
  interceptors: [EnvelopeInterceptor],
  middlewares: [ErrorHandler],
  defaultErrorHandler: false,
  validation: { whitelist: true },
  authorizationChecker,
  currentUserChecker,
};
