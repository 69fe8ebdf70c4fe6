import { ApiModelProperty, composeDecorators, mapOf } from 'apidocket';
import { isObject, ValidateBy } from 'class-validator';

const LANGUAGE = /^[a-z]{2}$/;

const TranslatedText = mapOf('string', {
  name: 'TranslatedText',
  properties: { en: { type: 'string', required: true, example: 'Frankenstein' } },
  keys: LANGUAGE,
});

function isTranslatedText(value: unknown): boolean {
  if (!isObject(value) || !('en' in value)) return false;
  return Object.entries(value).every(
    ([language, text]) => LANGUAGE.test(language) && typeof text === 'string',
  );
}

/** Language codes to text, with English required. A custom validator has no schema, so this gives it one. */
export function IsTranslatedText(): PropertyDecorator {
  return composeDecorators(
    ValidateBy({ name: 'isTranslatedText', validator: { validate: isTranslatedText } }),
    ApiModelProperty({ type: TranslatedText, required: true }),
  );
}
