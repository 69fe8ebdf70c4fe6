// How formats 1 and 2 of the types file described errors and responses. Only the upgrade reads these.
import type { SourceStatus, SourceType, STATUS_FIELDS } from '../format';

/** Errors of one class and status. Class names are bare, and leave out `Error`. */
export interface OldError extends Partial<Record<(typeof STATUS_FIELDS)[number], SourceStatus>> {
  classes: string[];
  isHttpError?: boolean;
  hasJson?: boolean;
  isPassed?: boolean;
  type?: SourceType;
  /** The first few literal messages. */
  texts: string[];
}

/** A response that a handler, a middleware or an error handler sends. */
export interface OldResponse {
  way: 'json' | 'value' | 'result' | 'words' | 'page' | 'file' | 'redirect' | 'nothing';
  statuses: SourceStatus[];
  /** In an error handler, the properties of the error that give the status. */
  statusFrom?: string[];
  body?: SourceType;
  contentType?: string;
  /** Set in an error handler: the classes that the error was tested for, if any. */
  when?: string[];
  isForEmptyResult?: boolean;
}

/** The fields that a handler's or middleware's entry had in place of `Effects`. */
export interface OldEffects {
  errors?: OldError[];
  replies?: OldResponse[];
}
