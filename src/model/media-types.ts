/** The media type of JSON. */
export const JSON_TYPE = 'application/json';

/** The media type of a page. */
export const HTML_TYPE = 'text/html';

/** The media type of raw bytes. */
export const BINARY_TYPE = 'application/octet-stream';

const [URL_ENCODED, MULTIPART] = ['application/x-www-form-urlencoded', 'multipart/form-data'];

/** Whether a media type is JSON. */
export function isJsonMediaType(mediaType: string): boolean {
  return /[/+]json\s*(;|$)/i.test(mediaType);
}

/** Whether a media type carries form fields. */
export function isFormMediaType(mediaType: string): boolean {
  return mediaType.startsWith(URL_ENCODED) || mediaType.startsWith(MULTIPART);
}

/** The media type of a form that names none. */
export function formMediaType(hasFile: boolean): string {
  return hasFile ? MULTIPART : URL_ENCODED;
}
