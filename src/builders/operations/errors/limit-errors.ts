// The errors of the limits that a route sets on its body or uploads. Both bypass the default error handler.
import type { Route } from '../../../scanner/route';
import type { Limit } from '../../../source/format';
import type { JoinedMiddleware } from '../../../source/middleware-join';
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

const LIMIT_ERRORS: Record<Limit, CollectedError> = {
  body: BODY_TOO_LARGE,
  fileSize: multerError('LIMIT_FILE_SIZE', 'File too large'),
  files: multerError('LIMIT_FILE_COUNT', 'Too many files'),
};

/** The errors for a body or an upload that is over a limit of the route's parameters or middleware. */
export function limitErrors(route: Route, middleware: readonly JoinedMiddleware[]): CollectedError[] {
  const limits = [...parameterLimits(route), ...middleware.flatMap(({ entry }) => entry.limits ?? [])];
  return [...new Set(limits)].map((limit) => LIMIT_ERRORS[limit]);
}

function parameterLimits({ source, driver }: Route): Limit[] {
  return source.params.flatMap(({ type, extraOptions }): Limit[] => {
    const options: unknown = extraOptions;
    if (!isObject(options)) return [];
    // Koa has one body parser for all routes, which ignores these options.
    if (type === 'body') return options.limit !== undefined && driver === 'express' ? ['body'] : [];
    const { limits } = options;
    if ((type !== 'file' && type !== 'files') || !isObject(limits)) return [];
    return (['fileSize', 'files'] as const).filter((limit) => Number.isFinite(limits[limit]));
  });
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
