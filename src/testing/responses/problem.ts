/** One way in which a response differs from the document. */
export interface ResponseProblem {
  code:
    | 'undocumented-route'
    | 'undocumented-status'
    | 'undocumented-content-type'
    | 'invalid-body'
    | 'undocumented-field'
    | 'invalid-header'
    /** The check could not be made, so the response may or may not be as documented. */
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

/** The way to a value inside a JSON value. A number is an array index, and a string is a property name. */
export type ValuePath = readonly (string | number)[];

/** One way in which a value breaks its schema. */
export interface Violation {
  code: 'invalid-body' | 'undocumented-field' | 'unchecked';
  path: ValuePath;
  /** The schema keyword that failed, such as `type` or `required`. */
  keyword: string;
  /** The missing property, when the keyword is `required`. */
  property?: string;
  /** What is wrong, as a phrase with no subject: "must be string, but is 1". */
  reason: string;
  /** The innermost definition that describes the value, and the value's path inside that definition. */
  model?: { name: string; path: ValuePath };
}

/** A problem with the details that `checkApi` needs. Users see only the fields of `ResponseProblem`. */
export interface Mismatch extends ResponseProblem {
  /** A key that is equal for problems with the same cause, whatever the operation, array index or value. */
  cause: string;
  /** Set when a value in the body or in a header breaks its schema. */
  violation?: Violation;
}

/** A problem with the response as a whole. `detail` is what identifies its cause, such as the status. */
export function mismatch(code: ResponseProblem['code'], detail: string, message: string): Mismatch {
  return { code, pointer: '', message, cause: `${code} ${detail}` };
}

/** A problem without its internal details. */
export function toResponseProblem({ code, pointer, message }: Mismatch): ResponseProblem {
  return { code, pointer, message };
}
