import { ApiDocsError } from '../../support/errors';
import { isFiniteNumber, isObject, isPlainObject } from '../../support/json';
import { checkOptions, is, listOf, recordOf, rule, type Rules } from '../../support/option-rules';
import { show, suggest } from '../../support/wording';
import type { Endpoint } from '../requests/endpoints';
import type { Field } from '../requests/fields';
import { CHECKS, type ApiCheck } from './findings';

/** Options of `checkApi`. */
export interface CheckApiOptions {
  /** Credentials for every request, or a function that signs in. It is called again after a 401 or 403. */
  headers?:
    | Readonly<Record<string, string>>
    | (() => Readonly<Record<string, string>> | Promise<Readonly<Record<string, string>>>);
  /**
   * Values that cannot be made up, or functions that give them: by field, `{ isbn: '…' }`,
   * or by operation and field, `{ 'DELETE /books/{id}': { id: 7 } }`.
   */
  values?: Readonly<Record<string, unknown>>;
  /** Operations to leave alone, as `'POST /mail'` or by `operationId`. */
  skip?: readonly string[];
  /** The ids of findings that are known. */
  accept?: readonly string[];
  /** The checks to run; or those to turn on or off, as `{ 'refused-request': true }`. */
  checks?: readonly ApiCheck[] | Readonly<Partial<Record<ApiCheck, boolean>>>;
  /** The deadline of one request in milliseconds; 5,000 by default. */
  timeout?: number;
}

const RULES: Rules = {
  headers: rule(
    'an object of strings, or a function',
    (value) => is.function.test(value) || HEADERS.test(value),
  ),
  values: is.object,
  skip: listOf('operations', is.text),
  accept: listOf('ids', is.text),
  checks: rule(
    'a list of checks, or true or false for each',
    (value) => listOf('', is.text).test(value) || recordOf('', is.flag).test(value),
  ),
  timeout: rule('a number of milliseconds above 0', (value) => isFiniteNumber(value) && value > 0),
};

/** The rule for headers, also as a function gives them. */
export const HEADERS = recordOf('', is.text);

/** Whether a key of `values` is meant as an operation. */
export function namesOperation(key: string, endpoints: readonly Endpoint[]): boolean {
  return /^[a-z]+ +\S/i.test(key) || endpoints.some(({ operation }) => operation.operationId === key);
}

/** Whether a name in an option is that of an operation. */
export function isNamed({ name, operation }: Endpoint, written: string): boolean {
  return name === written || operation.operationId === written;
}

/** Throws an `ApiDocsError` with every misspelt option, operation, field and check. */
export function checkApiOptions(options: CheckApiOptions, fields: ReadonlyMap<Endpoint, Field[]>): void {
  const problems: string[] = [];
  // The message for a faulty value would show the credentials.
  const fail = (message: string): unknown =>
    problems.push(message.replace(/^('headers' must be .*?), not .*/s, '$1.'));
  const { values = {}, skip = [], checks = [] } = checkOptions(options, RULES, fail) ?? {};
  const endpoints = [...fields.keys()];
  const operationNamed = (written: string, option: string): Endpoint | undefined => {
    const found = endpoints.find((each) => isNamed(each, written));
    if (!found)
      fail(
        `${option}: there is no operation ${show(written)}. ${suggest(
          written,
          endpoints.map(({ name }) => name),
        )}`,
      );
    return found;
  };
  const checkField = (written: string, among: Field[], where: string): void => {
    const names = new Set(among.flatMap(({ name, label }) => [name, label]));
    if (!names.has(written))
      fail(`values: ${where} has the field ${show(written)}. ${suggest(written, names)}`);
  };
  for (const written of skip) operationNamed(written, 'skip');
  for (const [key, value] of Object.entries(values)) {
    if (!namesOperation(key, endpoints)) checkField(key, [...fields.values()].flat(), 'no operation');
    else if (!isPlainObject(value)) fail(`values: ${show(key)} must hold an object of fields.`);
    else {
      const endpoint = operationNamed(key, 'values');
      for (const name of endpoint ? Object.keys(value) : [])
        checkField(name, fields.get(endpoint as Endpoint) ?? [], `no request of ${key}`);
    }
  }
  for (const name of isObject(checks) ? Object.keys(checks) : (checks as readonly string[])) {
    if (!CHECKS.some((each) => each === name))
      fail(`checks: there is no check ${show(name)}. ${suggest(name, CHECKS)}`);
  }
  if (problems.length > 0)
    throw new ApiDocsError(
      problems.map((message) => ({ code: 'invalid-option', where: 'checkApi', message })),
    );
}

/** The checks that run. */
export function checksOf({ checks = {} }: CheckApiOptions): Set<ApiCheck> {
  if (Array.isArray(checks)) return new Set(checks);
  const switches = checks as Partial<Record<ApiCheck, boolean>>;
  return new Set(CHECKS.filter((name) => switches[name] ?? name !== 'refused-request'));
}
