export { serveApiDocs } from './koa-adapter';
export type { DocsSource } from './docs-input';
export type { RouterOptionsFor, UiOptions } from './options';
