/** One way in which a response differs from the document. */
export interface ResponseProblem {
  code:
    | 'undocumented-route'
    | 'undocumented-status'
    | 'undocumented-content-type'
    | 'invalid-body'
    | 'undocumented-field'
    | 'invalid-header'
    /** The check could not look, so the response may or may not be as documented. */
    | 'unchecked';
  /** A JSON Pointer into the body; empty for the body as a whole, or when the problem is not in it. */
  pointer: string;
  message: string;
}

/** Options of `checkResponse` and `toMatchApiDocs`. */
export interface CheckOptions {
  /** Accepts fields that the document does not list. */
  allowExtraFields?: boolean;
}

/** One problem that is not at a place in the body, as a list. */
export function problem(code: ResponseProblem['code'], message: string): ResponseProblem[] {
  return [{ code, pointer: '', message }];
}
