export { serveApiDocs } from './koa-adapter';
export type { DocsSource } from './open-source';
export type { RouterOptionsFor, UiOptions } from './options';
