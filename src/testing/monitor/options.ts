import { apiDocsError } from '../../support/errors';
import { checkOptions, is, rule } from '../../support/option-rules';
import type { CheckOptions, ResponseProblem } from '../responses/problem';

/** A problem that `monitorApi` found, with the request and the status that it belongs to. */
export interface MonitoredProblem extends ResponseProblem {
  /** The request's method, in upper case. */
  method: string;
  /** The path that was requested, without its query. */
  path: string;
  status: number;
}

/** Options of `monitorApi`. */
export interface MonitorOptions extends CheckOptions {
  /** The path that the API is mounted under, such as `'/api'`, if the document does not include it. */
  prefix?: string;
  /** Leaves out the problems for which it returns true. */
  ignore?: (problem: MonitoredProblem) => boolean;
}

const RULES = {
  allowExtraFields: is.flag,
  prefix: rule("a path such as '/api'", (value) => typeof value === 'string' && /^(\/|$)/.test(value)),
  ignore: is.function,
};

/** Throws on an option that is misspelt or has the wrong type. */
export function checkMonitorOptions(options: MonitorOptions): void {
  checkOptions(options, RULES, (message) => {
    throw apiDocsError('invalid-option', 'monitorApi', message);
  });
}
