import { is, listOf, recordOf, required, rule, shaped, type Rule } from '../../support/option-rules';

/** The rule for tags, media types, fields and other lists of names. */
export const names = listOf('strings', is.name);

/** The rule for `security`, on an operation or the whole document. */
export const security = listOf('requirements such as { token: [] }', recordOf('', names));

/** The rule for OpenAPI 3's `servers`. */
export const servers = listOf(
  'servers, each { url, description?, variables? }',
  shaped('', {
    url: required(is.text),
    description: is.text,
    variables: recordOf(
      '',
      shaped('', { default: required(is.text), enum: names, description: is.text, 'x-': is.anything }),
    ),
    'x-': is.anything,
  }),
);

/** The rule for `examples`. */
export const jsonByName: Rule = {
  ...is.json,
  wants: 'JSON values by name',
  test: (value: unknown) => is.object.test(value) && is.json.test(value),
};

/** The rule for a response's `contentType`. */
export const contentType = rule("a media type such as 'text/csv', or a list of them", (value) => {
  const types = [value].flat();
  return types.length > 0 && types.every((type) => typeof type === 'string' && /^[^\s/]+\/[^\s/]/.test(type));
});
