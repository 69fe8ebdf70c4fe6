import 'reflect-metadata';
import type { RoutingControllersOptions } from 'routing-controllers';
import { authorizationChecker, currentUserChecker } from './auth';
import { BookController } from './controllers/books';
import { LoanController } from './controllers/loans';
import { MemberController } from './controllers/members';
import { ErrorHandler } from './errors';

/** The server and its documentation share these options, so they cannot drift apart. */
export const routing: RoutingControllersOptions = {
  routePrefix: '/api',
  controllers: [BookController, LoanController, MemberController],
  middlewares: [ErrorHandler],
  defaultErrorHandler: false,
  validation: { whitelist: true },
  authorizationChecker,
  currentUserChecker,
};
