// Example values for the constraints that no schema can state. Hosts and addresses are from reserved ranges.
import { isObject } from '../../support/json';

type Samples = readonly string[] | ((args: readonly unknown[]) => readonly string[]);

const split = (text: string): string[] => text.split(/\s+/);

/** Phone numbers, from the ranges for fiction or documentation where a country has them. */
const PHONES =
  split(`+12025550123 +16135550123 +447700900123 +447400123456 +61491570156 +4915228817386 +33639981234 +46701740605
  +353890110123 +8613800138000 +819012345678 +821012345678 +919876543210 +5511961234567 +34612345678 +393123456789 +31612345678
  +79123456789 +48512345678 +41781234567 +436641234567 +32470123456 +351912345678 +905321234567 +4540123456 +4740612345
  +358412345678 +420601123456 +380501234567 +972502345678 +971501234567 +966512345678 +201001234567 +27711234567 +2348021234567
  +254712123456 +6581234567 +60123456789 +62812345678 +84912345678 +66812345678 +639051234567 +85251234567 +886912345678
  +64211234567 +5215512345678 +5491123456789 +573211234567 +989123456789 +923012345678 +8801812345678 +306912345678 +40712034567
  +33612345678 +525512345678`);

const POSTAL_CODES = [
  ...split('12345 1234 123456 123-4567 12345-678 12-345 1234-567 123 1234567 1234AB LV-1234 LT-12345 AD100'),
  'SW1A 1AA',
  'K1A 0B1',
  '123 45',
  'D02 X285',
];
const DATES = [
  '2024-01-05T09:30:00Z',
  '2024-01-05',
  '2099-01-05T09:30:00Z',
  '1990-01-05T09:30:00Z',
  '1900-01-05T09:30:00Z',
];
const optionsIn = (options: unknown): Record<string, unknown> => (isObject(options) ? options : {});

/** Candidate examples, by the name that class-validator records. The first that the validators accept is used. */
export const SAMPLES: Record<string, Samples> = {
  isAlpha: split('abc абв αβγ ابت אבג あいう 가나다 กขค अआइ'),
  isAlphanumeric: split('abc1 абв1 αβγ1 ابت אבג あいう 가나다 กขค अआइ'),
  isBase32: split('MFRGGZDF 91JPRV3F'),
  isBase58: ['3mJr7AoUXx2Wqd'],
  isBase64: ['c2FtcGxl'],
  isBIC: ['DEUTDEFF'],
  isBtcAddress: ['1111111111111111111114oLvT2'],
  isCreditCard: split('4111111111111111 5555555555554444 378282246310005 6011111111111117'),
  isCurrency: ([options]) =>
    ['12.50', '12,50', '12'].flatMap((amount) => [
      amount,
      `${optionsIn(options).symbol ?? '$'}${amount}`,
      `${amount}${optionsIn(options).symbol}`,
    ]),
  isDataURI: ['data:text/plain;base64,c2FtcGxl'],
  isDateString: DATES,
  isDecimal: split('1.5 1.50 1.500 1.5000 1,5 1,50 1'),
  isEAN: ['4006381333931'],
  isEmail: ['ann@example.com', 'Ann <ann@example.com>'],
  IsFirebasePushId: ['-M1yvqU0sample123456'],
  isFqdn: ['example.com'],
  isFullWidth: ['ａｂｃ'],
  isHalfWidth: ['abc'],
  isHash: [8, 32, 40, 48, 64, 96, 128].map((length) => 'a1'.repeat(length / 2)),
  isHSL: ['hsl(120, 50%, 50%)'],
  isIBAN: split('GB82WEST12345698765432 DE89370400440532013000'),
  isIdentityCard: split('00000000T 000000018 123456789V A123456789 02070803628 131052-308T'),
  isIp: split('192.0.2.1 2001:db8::1'),
  isIsbn: split('9780306406157 0306406152'),
  isIsin: ['US0378331005'],
  isIso8601: DATES,
  isISO31661Alpha2: ['US'],
  isISO31661Alpha3: ['USA'],
  isISO31661Numeric: ['840'],
  isISO4217CurrencyCode: ['USD'],
  isISO6391: ['en'],
  isISRC: ['USAT29900609'],
  isISSN: ['0378-5955'],
  isJson: ['{}'],
  isJwt: ['eyJhbGciOiJub25lIn0.e30.c2FtcGxl'],
  isLatitude: ['51.5'],
  isLatLong: ['51.5,-0.1'],
  isLocale: ['en-US'],
  isLongitude: ['-0.1'],
  isMacAddress: split('00:00:5e:00:53:01 00005e005301 00:00:5e:ef:10:00:00:01'),
  isMagnetURI: [`magnet:?xt=urn:btih:${'0'.repeat(40)}`],
  isMimeType: ['text/plain'],
  isMobilePhone: PHONES,
  isMultibyte: ['café'],
  isNumberString: split('12 1,5'),
  isPassportNumber: split(
    '123456789 A12345678 AB1234567 A1234567 AB123456 C01X00T47 12AB34567 12345678 G12345678',
  ),
  isPhoneNumber: PHONES,
  isPort: ['8080'],
  isPostalCode: POSTAL_CODES,
  isRgbColor: ['rgb(0,128,255)'],
  isSemVer: ['1.0.0'],
  isStrongPassword: ([options]) => {
    const wanted = (key: string): number => Number(optionsIn(options)[key] ?? 1);
    const parts = [
      'a'.repeat(wanted('minLowercase')),
      'Z'.repeat(wanted('minUppercase')),
      '1'.repeat(wanted('minNumbers')),
      '!'.repeat(wanted('minSymbols')),
    ];
    return ['Sample-pass1!', parts.join('').padEnd(Number(optionsIn(options).minLength ?? 8), 'x')];
  },
  isSurrogatePair: ['😀'],
  isTaxId: split('01-1234567 1234567890 86095742719 00000000T'),
  isTimeZone: ['Europe/London'],
  isUrl: ([options]) => {
    const { protocols, host_whitelist: hosts } = optionsIn(options);
    const firstOf = (list: unknown): string | undefined =>
      Array.isArray(list) ? list.find((each) => typeof each === 'string') : undefined;
    const address = `${firstOf(protocols) ?? 'https'}://${firstOf(hosts) ?? 'example.com'}`;
    return ['https://example.com', address, `${address}:8443`, 'example.com'];
  },
  isUuid: [4, 1, 2, 3, 5, 6, 7, 8].map((version) => `3fa85f64-5717-${version}562-b3fc-2c963f66afa6`),
  isVariableWidth: ['aｂ'],
  maxDate: DATES,
  minDate: DATES,
  notContains: ['sample', '1'],
};
