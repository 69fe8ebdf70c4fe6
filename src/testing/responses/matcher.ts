import { checkResponse, type TestResponse } from './check-response';
import type { CheckedDocument } from '../documents';
import type { CheckOptions } from './problem';

/** The matcher as `expect(response)` offers it. */
export interface ApiDocsMatchers<Result> {
  /** Passes when the supertest response is as the document says. */
  toMatchApiDocs(document: CheckedDocument, options?: CheckOptions): Result;
}

/** The matcher of jest and vitest, for `expect.extend({ toMatchApiDocs })`. */
export function toMatchApiDocs(
  response: TestResponse,
  document: CheckedDocument,
  options?: CheckOptions,
): { pass: boolean; message: () => string } {
  const problems = checkResponse(document, response, options);
  const lines = [
    'The response differs from the API document:',
    ...problems.map(({ message }) => `  - ${message}`),
  ];
  return {
    pass: problems.length === 0,
    message: () =>
      problems.length > 0 ? lines.join('\n') : 'The response matches the API document, but should not.',
  };
}
