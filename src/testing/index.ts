/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- how jest's types are extended */
import { toMatchApiDocs, type ApiDocsMatchers } from './matcher';

export { checkResponse, type TestResponse } from './check-response';
export type { CheckOptions, ResponseProblem } from './problem';
export { toMatchApiDocs, type ApiDocsMatchers };

declare global {
  namespace jest {
    interface Matchers<R> extends ApiDocsMatchers<R> {}
  }
}

// Importing this module gives the matcher its type, so where jest's global is there it gives the matcher too.
(globalThis as { expect?: { extend?(matchers: object): void } }).expect?.extend?.({ toMatchApiDocs });
