import { ApiDocsError, messageOf } from './errors';
import { copyJson, getOwn, isExtension, isFiniteNumber, isObject } from './json';
import { getOrAdd } from './lists';
import { show, suggest } from './wording';

/** What one option must be. */
export interface Rule {
  /** What the rule expects, as it reads after "must be" in a message. */
  wants: string;
  test(value: unknown): boolean;
  required?: boolean;
  /** Says why a value was refused, where `wants` is not specific enough. */
  explain?(value: unknown): string | undefined;
}

/** Rules by option name. The rule under `x-` applies to all vendor extensions. */
export type Rules = Readonly<Record<string, Rule>>;

/** Makes a rule from a description of what it expects and a test. */
export function rule(wants: string, test: (value: unknown) => boolean): Rule {
  return { wants, test };
}

/** The same rule for an option that must be given. */
export function required(optional: Rule): Rule {
  return { ...optional, required: true };
}

/** A rule that admits only these values. */
export function among(...values: string[]): Rule {
  return rule(`one of ${values.map(show).join(', ')}`, (value) => values.some((each) => each === value));
}

/** A rule for a list whose entries each pass the given rule. */
export function listOf(wants: string, entry: Rule): Rule {
  return rule(
    `a list of ${wants}`,
    (value) => Array.isArray(value) && value.every((each) => entry.test(each)),
  );
}

/** A rule for an object whose values each pass the given rule. */
export function recordOf(wants: string, entry: Rule): Rule {
  return rule(wants, (value) => isObject(value) && Object.values(value).every((each) => entry.test(each)));
}

/** A rule for an object whose fields are all listed in `rules`, and pass them. */
export function shaped(wants: string, rules: Rules): Rule {
  return rule(wants, (value) => passes(value, rules));
}

/** A rule for an object whose listed fields pass `rules`. Unlike `shaped`, it admits any other field. */
export function having(wants: string, rules: Rules): Rule {
  const fields = Object.entries(rules);
  return rule(
    wants,
    (value) =>
      isObject(value) &&
      fields.every(([key, field]) => (value[key] === undefined ? !field.required : field.test(value[key]))),
  );
}

/** A rule for an object whose field `key` names the rule that it must pass. */
export function taggedBy(key: string, rules: Rules): Rule {
  return rule(
    `an object whose ${key} is ${among(...Object.keys(rules)).wants}`,
    (value) => isObject(value) && getOwn(rules, String(value[key]))?.test(value) === true,
  );
}

/** Whether an options object passes all its rules. */
export function passes(options: unknown, rules: Rules): boolean {
  return options !== undefined && checkOptions(options, rules, () => undefined) === options;
}

/** The rules that many options share. */
export const is = {
  anything: rule('anything', () => true),
  json: { wants: 'JSON data', test: (value) => whyNotJson(value) === undefined, explain: whyNotJson } as Rule,
  text: rule('a string', (value) => typeof value === 'string'),
  name: rule('a string that is not empty', (value) => typeof value === 'string' && value !== ''),
  flag: rule('true or false', (value) => typeof value === 'boolean'),
  number: rule('a finite number', Number.isFinite),
  count: rule(
    'a whole number from 0',
    (value) => isFiniteNumber(value) && Number.isInteger(value) && value >= 0,
  ),
  object: rule('an object', isObject),
  function: rule('a function', (value) => typeof value === 'function'),
};

/** Takes the message for an invalid option. `isUnknownKey` is true where the key itself is no option. */
export type ReportOption = (message: string, details?: { isUnknownKey: boolean }) => void;

/** Reports each invalid option. Returns the valid ones, or undefined if a required option is missing or invalid. */
export function checkOptions<T>(options: T, rules: Rules, fail: ReportOption): T | undefined {
  if (!isObject(options)) {
    fail(`The options must be an object, not ${show(options)}.`);
    return undefined;
  }
  let valid: Record<string, unknown> = options;
  for (const key in options) {
    const problem = problemOf(key, options[key], rules);
    if (problem === undefined) continue;
    fail(problem, { isUnknownKey: ruleFor(key, rules) === undefined });
    if (valid === options) valid = { ...options };
    delete valid[key];
  }
  const needed = getOrAdd(requiredKeys, rules, () =>
    Object.keys(rules).filter((key) => rules[key]?.required),
  );
  for (const key of needed) if (options[key] === undefined) fail(`'${key}' is missing.`);
  return needed.every((key) => valid[key] !== undefined) ? (valid as T) : undefined;
}

const requiredKeys = new WeakMap<Rules, string[]>();

function ruleFor(key: string, rules: Rules): Rule | undefined {
  return getOwn(rules, key) ?? (isExtension(key) ? rules['x-'] : undefined);
}

function problemOf(key: string, value: unknown, rules: Rules): string | undefined {
  const found = ruleFor(key, rules);
  if (!found) {
    const known = Object.keys(rules).filter((each) => each !== 'x-');
    return `'${key}' is not an option. ${suggest(key, known)}`;
  }
  if (value === undefined || found.test(value)) return undefined;
  const reason = found.explain?.(value);
  return `'${key}' must be ${found.wants}${reason ? `: ${reason}` : `, not ${show(value)}.`}`;
}

function whyNotJson(value: unknown): string | undefined {
  try {
    copyJson(value);
    return undefined;
  } catch (error) {
    const problem = error instanceof ApiDocsError ? error.problems[0] : undefined;
    return problem?.where ? `${problem.where}: ${problem.message}` : messageOf(problem ?? error);
  }
}
