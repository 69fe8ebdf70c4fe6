import { is, listOf, recordOf } from '../../support/option-rules';

/** The rule for tags, media types, fields and other lists of names. */
export const names = listOf('strings', is.name);

/** The rule for `security`, on an operation or the whole document. */
export const security = listOf('requirements such as { token: [] }', recordOf('', names));
