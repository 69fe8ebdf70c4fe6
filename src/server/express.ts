export { serveApiDocs } from './express-adapter';
export type { DocsSource } from './docs-input';
export type { RouterOptions, UiOptions } from './options';
