/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- how jest's types are extended */
import type {} from 'expect';
import { toMatchApiDocs, type ApiDocsMatchers } from './responses/matcher';

export { checkApi } from './check-api';
export type { CheckedApp } from './run/http/client';
export type { ApiReport, LoggedRequest, OperationCoverage } from './run/findings/coverage';
export type { ApiCheck, ApiFinding } from './run/findings/finding';
export type { ApiUser, CheckApiOptions } from './run/options';
export {
  checkFetchResponse,
  checkResponse,
  type FetchCheckOptions,
  type FetchResponse,
  type TestResponse,
} from './responses/check-response';
export { monitorApi, type ApiMonitor, type MonitoredApp } from './monitor/monitor-api';
export type { MonitoredProblem, MonitorOptions } from './monitor/options';
export type { CheckOptions, ResponseProblem } from './responses/problem';
export { toMatchApiDocs, type ApiDocsMatchers };

declare global {
  namespace jest {
    interface Matchers<R> extends ApiDocsMatchers<R> {}
  }
  // Vitest's `expect` is built on Chai's, in every version.
  namespace Chai {
    interface Assertion extends ApiDocsMatchers<void> {}
  }
}

// The `expect` of @jest/globals.
declare module 'expect' {
  interface Matchers<R> extends ApiDocsMatchers<R> {}
}

// Importing this module gives the matcher its type, so where jest's global is there it gives the matcher too.
(globalThis as { expect?: { extend?(matchers: object): void } }).expect?.extend?.({ toMatchApiDocs });
