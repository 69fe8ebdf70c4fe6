import { ApiDocsError } from '../../support/errors';
import { isFiniteNumber, isObject, isPlainObject } from '../../support/json';
import {
  checkOptions,
  is,
  listOf,
  recordOf,
  required,
  rule,
  type Rule,
  type Rules,
} from '../../support/option-rules';
import { show, suggest } from '../../support/wording';
import type { OperationNode } from '../graph/operation';
import { isNamed } from '../requests/endpoints';
import { CHECKS } from './findings/finding';
import { HEADERS_RULE, type CheckApiOptions } from './options';

type Fail = (message: string) => void;

/** A rule for a value that holds credentials. Its message names the value's type, and does not quote the value. */
function withoutQuote(base: Rule): Rule {
  return {
    ...base,
    explain: (value) =>
      isObject(value)
        ? 'one of its values has another type.'
        : `it is of type ${Array.isArray(value) ? 'array' : typeof value}.`,
  };
}

const HEADERS = withoutQuote(
  rule('an object of strings, or a function', (value) => is.function.test(value) || HEADERS_RULE.test(value)),
);

const USER_RULES: Rules = {
  headers: required(HEADERS),
  roles: listOf('roles', is.anything),
  outsider: is.flag,
};

const RULES: Rules = {
  headers: HEADERS,
  users: withoutQuote(recordOf('an object of users by name, each { headers, roles?, outsider? }', is.object)),
  values: withoutQuote(is.object),
  only: listOf('operations', is.text),
  skip: listOf('operations', is.text),
  accept: listOf('ids', is.text),
  checks: rule(
    'a list of checks, or true or false for each',
    (value) => listOf('', is.text).test(value) || recordOf('', is.flag).test(value),
  ),
  report: rule('true, false or a function', (value) => is.flag.test(value) || is.function.test(value)),
  timeout: rule('a number of milliseconds above 0', (value) => isFiniteNumber(value) && value > 0),
};

/** Throws an `ApiDocsError` that lists every invalid option, and every misspelt operation, field and check. */
export function validateOptions(given: CheckApiOptions, operations: OperationNode[]): void {
  const problems: string[] = [];
  const fail: Fail = (message) => problems.push(message);
  const options = checkOptions(given, RULES, fail) ?? {};
  const { only, skip = [], checks = [] } = options;
  validateUsers(options, fail);
  if (only?.length === 0) fail('only: the list is empty, so nothing would be checked.');
  for (const name of only ?? []) findOperation(name, operations, (message) => fail(`only: ${message}`));
  for (const name of skip) findOperation(name, operations, (message) => fail(`skip: ${message}`));
  validateValues(options, operations, (message) => fail(`values: ${message}`));
  for (const name of isObject(checks) ? Object.keys(checks) : (checks as readonly string[])) {
    if (!CHECKS.some((each) => each === name))
      fail(`checks: there is no check ${show(name)}. ${suggest(name, CHECKS)}`);
  }
  if (problems.length > 0)
    throw new ApiDocsError(
      problems.map((message) => ({ code: 'invalid-option', where: 'checkApi', message })),
    );
}

function validateUsers({ users, headers }: CheckApiOptions, fail: Fail): void {
  if (!users) return;
  if (headers) fail("'headers' and 'users' cannot be combined. Give each user all of its headers.");
  if (Object.values(users).every(({ outsider }) => outsider === true))
    fail("'users' needs at least one user who is not an outsider, to create the resources.");
  for (const [name, user] of Object.entries(users))
    checkOptions(user, USER_RULES, (message) => fail(`users.${name}: ${message}`));
}

function validateValues({ values = {} }: CheckApiOptions, operations: OperationNode[], fail: Fail): void {
  const validateField = (name: string, among: OperationNode[], where: string): void => {
    const names = new Set(
      among.flatMap(({ fields }) => fields.flatMap((field) => [field.name, field.label])),
    );
    if (!names.has(name)) fail(`${where} has the field ${show(name)}. ${suggest(name, names)}`);
  };
  for (const [key, value] of Object.entries(values)) {
    const namesOperation =
      /^[a-z]+ +\S/i.test(key) || operations.some((operation) => isNamed(operation, key));
    if (!namesOperation) validateField(key, operations, 'no operation');
    else if (!isPlainObject(value)) fail(`${show(key)} must hold an object of fields.`);
    else {
      const operation = findOperation(key, operations, fail);
      if (operation)
        for (const name of Object.keys(value)) validateField(name, [operation], `no request of ${key}`);
    }
  }
}

function findOperation(name: string, operations: OperationNode[], fail: Fail): OperationNode | undefined {
  const found = operations.find((operation) => isNamed(operation, name));
  if (!found)
    fail(
      `there is no operation ${show(name)}. ${suggest(
        name,
        operations.map((operation) => operation.name),
      )}`,
    );
  return found;
}
