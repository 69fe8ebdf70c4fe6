/** One way in which a document breaks the specification. */
export interface DocumentProblem {
  /** A JSON Pointer to the place, such as `/paths/~1users/get`. */
  pointer: string;
  message: string;
}

/** @deprecated Use `DocumentProblem`. */
export type Fault = DocumentProblem;
