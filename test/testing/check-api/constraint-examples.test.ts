import { checkApi } from 'apidocket/testing';
import * as validator from 'class-validator';
import { createRequire } from 'node:module';
import { Body, JsonController, Post } from 'routing-controllers';
import { serve } from '../../support/app';

/** Serves a form with one field for each use of a validator, and returns each field's example. */
async function formWith(uses: [string, ...unknown[]][]) {
  class Form {}
  uses.forEach(([name, ...args], index) => {
    Reflect.defineMetadata('design:type', String, Form.prototype, `${name}${index}`);
    validator[name](...args)(Form.prototype, `${name}${index}`);
  });
  @JsonController()
  class FormController {
    @Post('/forms') add(@Body() _form: Form) {
      return {};
    }
  }
  const { document, docs, app, http } = await serve(FormController);
  const examples = Object.entries<any>(document.definitions.Form.properties).map(([key, { example }]) => [
    key,
    example,
  ]);
  return { examples, docs, app, http };
}

test('each constraint that no schema states has an example that it accepts', async () => {
  const plain = `IsBase32 IsBase58 IsBIC IsBtcAddress IsCreditCard IsCurrency IsDataURI IsDateString IsDecimal IsEAN IsFirebasePushId
    IsFullWidth IsHalfWidth IsHSL IsIBAN IsIP IsISBN IsISIN IsISO8601 IsISO31661Alpha2 IsISO31661Alpha3 IsISO4217CurrencyCode IsISRC IsISSN
    IsJSON IsJWT IsLatitude IsLatLong IsLocale IsLongitude IsMACAddress IsMagnetURI IsMimeType IsMobilePhone IsMultibyte IsPhoneNumber IsPort
    IsRgbColor IsSemVer IsStrongPassword IsSurrogatePair IsTaxId IsTimeZone IsUrl IsVariableWidth`;
  const uses: [string, ...unknown[]][] = [
    ...plain.split(/\s+/).map((name): [string] => [name]),
    ...['en-US', 'en-GB', 'de-DE', 'fr-FR', 'zh-CN', 'ja-JP', 'pt-BR', 'en-IN'].map(
      (locale): [string, string] => ['IsMobilePhone', locale],
    ),
    ...['US', 'GB', 'NL', 'CA', 'PL', 'JP'].map((country): [string, string] => ['IsPostalCode', country]),
    ['IsPhoneNumber', 'DE'],
    ['IsHash', 'sha256'],
    ['IsUUID', '5'],
    ['IsAlpha', 'ru-RU'],
    ['IsPassportNumber', 'US'],
    ['IsIdentityCard', 'ES'],
    ['IsUrl', { protocols: ['ftp'], require_protocol: true }],
    ['IsStrongPassword', { minLength: 30, minNumbers: 3 }],
  ];
  const { examples, docs, app, http } = await formWith(uses);
  const { body } = await http.post('/forms').send(Object.fromEntries(examples));
  expect(body.errors?.map(({ property }) => property)).toBeUndefined();
  expect(await checkApi(docs, app, { checks: ['not-reached'] })).toEqual([]);
});

test('a phone number has an example that passes its validator in each country with a sample, and none elsewhere', async () => {
  const sampled =
    `US CA GB AU DE FR SE IE CN JP KR IN BR ES IT NL RU PL CH AT BE PT TR DK NO FI CZ UA IL AE SA EG ZA NG KE SG MY ID VN
    TH PH HK TW NZ MX AR CO IR PK BD GR RO`.split(/\s+/);
  // The locales are those of class-validator's own copy of the package that it validates with.
  const locales: string[] = createRequire(require.resolve('class-validator'))(
    'validator',
  ).isMobilePhoneLocales;
  const countryOf = (locale: string) => locale.slice(-2);
  const uses = [
    ...locales.map((locale): [string, string] => ['IsMobilePhone', locale]),
    ...[...new Set(locales.map(countryOf))].map((country): [string, string] => ['IsPhoneNumber', country]),
  ];
  const { examples } = await formWith(uses);
  const wrong = uses.filter(([name, region], index) => {
    const [, example] = examples[index];
    if (example === undefined) return sampled.includes(countryOf(region));
    return !validator[name.replace('Is', 'is')](example, region);
  });
  expect(wrong).toEqual([]);
});
