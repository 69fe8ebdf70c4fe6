/** The framework that `routing-controllers` runs on. */
export type Driver = 'express' | 'koa';

/** The servers that read paths and content types differently. */
export type Server = 'express 4' | 'express 5' | 'koa';

/** Detects the server and its version. This loads Express, so call it only where the version matters. */
export function serverOf(driver: Driver): Server {
  if (driver === 'koa') return driver;
  // Express 5 dropped the query middleware.
  return 'query' in require('express') ? 'express 4' : 'express 5';
}
