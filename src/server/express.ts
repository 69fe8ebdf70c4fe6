export { serveApiDocs } from './express-adapter';
export type { DocsSource } from './open-source';
export type { RouterOptions, UiOptions } from './options';
