// The errors of the limits that a route sets on its body or uploads. Both bypass the default error handler.
import type { Route } from '../../../scanner/route';
import { isObject } from '../../../support/json';
import type { CollectedError } from './collected-error';

/** What `body-parser` passes to `next`. */
const BODY_TOO_LARGE: CollectedError = {
  error: {
    classes: ['http-errors:PayloadTooLarge', 'http-errors:HttpError', 'Error'],
    className: 'PayloadTooLargeError',
    fields: {
      name: 'PayloadTooLargeError',
      message: 'request entity too large',
      type: 'entity.too.large',
      status: 413,
      statusCode: 413,
      expose: true,
    },
    computedFields: ['expected', 'length', 'limit'],
    nonEnumerable: ['name', 'status', 'statusCode', 'expose'],
  },
  origin: 'input',
  intended: 413,
  summary: 'The body is too large',
};

/** Multer's limits on files, each with the code and message of its error. */
const UPLOAD_LIMITS = [
  ['fileSize', 'LIMIT_FILE_SIZE', 'File too large'],
  ['files', 'LIMIT_FILE_COUNT', 'Too many files'],
] as const;

/** The errors for a body or an upload that is over the route's limit. */
export function limitErrors({ source, driver }: Route): CollectedError[] {
  const errors: CollectedError[] = [];
  for (const { type, extraOptions } of source.params) {
    const options: unknown = extraOptions;
    if (!isObject(options)) continue;
    // Koa has one body parser for all routes, which ignores these options.
    if (type === 'body' && options.limit !== undefined && driver === 'express') errors.push(BODY_TOO_LARGE);
    const { limits } = options;
    if ((type !== 'file' && type !== 'files') || !isObject(limits)) continue;
    for (const [limit, code, message] of UPLOAD_LIMITS)
      if (Number.isFinite(limits[limit])) errors.push(multerError(code, message));
  }
  return errors;
}

/** Multer gives its errors no status, so the client gets 413 only if an error handler says so. */
function multerError(code: string, message: string): CollectedError {
  return {
    error: {
      classes: ['multer:MulterError', 'Error'],
      fields: { name: 'MulterError', message, code },
      computedFields: ['field', 'storageErrors'],
    },
    origin: 'input',
    intended: 413,
    summary: message,
  };
}
