import { compact, unlessEmpty } from '../../support/json';
import { partition } from '../../support/lists';
import { constant, errorField, frameworkClass, joinWith, UNKNOWN } from '../expressions';
import {
  STATUS_FIELDS,
  type ClassName,
  type Constant,
  type Effects,
  type Entry,
  type ErrorBranch,
  type Expression,
  type RaisedError,
  type ResponseContent,
  type SentResponse,
} from '../format';
import type { OldEffects, OldError, OldResponse } from './format-2';

/** Format 2 compared classes by bare name, so these names also matched the framework's own errors. */
const FRAMEWORK_CLASSES = /^(?:Http|BadRequest|Unauthorized|Forbidden|NotFound)Error$/;

const INTENDED_STATUS = joinWith('??', STATUS_FIELDS.map(errorField));

/** An entry of format 1 or 2 as the current format has it. */
export function upgrade(entry: Entry & OldEffects, version: number): Entry {
  if (version >= 3) return entry;
  if (entry.entry !== 'handler' && entry.entry !== 'middleware') return entry;
  const { errors = [], replies = [], ...rest } = entry;
  const effects: Effects = {
    raises: errors.flatMap(upgradeError),
    responses: replies.filter(({ when }) => !when).map(upgradeResponse),
  };
  // Format 1 had only a handler's types, as a declaration file does.
  if (rest.entry === 'handler') return { ...rest, ...effects, isBuilt: rest.isBuilt ?? version === 1 };
  const branches = unlessEmpty(upgradeErrorHandler(replies.filter(({ when }) => when)));
  // Format 2 did not say what becomes of an error that no branch takes.
  return { ...rest, ...effects, branches, isPartlyKnown: branches !== undefined };
}

function upgradeClass(name: string): ClassName {
  if (name === 'MulterError') return 'multer:MulterError';
  return FRAMEWORK_CLASSES.test(name) ? frameworkClass(name) : name;
}

function upgradeError(error: OldError): RaisedError[] {
  const fields: Record<string, Constant> = {};
  for (const key of STATUS_FIELDS) if (typeof error[key] === 'number') fields[key] = error[key];
  const shared = compact<RaisedError>({
    classes: [...error.classes.map(upgradeClass), 'Error'],
    fields,
    computedFields: STATUS_FIELDS.filter((key) => error[key] === 'default'),
    isOpen: true,
    json: error.hasJson ? UNKNOWN : undefined,
    type: error.type,
    via: error.isPassed ? 'next' : undefined,
  });
  if (error.texts.length === 0) return [shared];
  return error.texts.map((message) => ({ ...shared, fields: { ...fields, message } }));
}

function upgradeContent({ way, body, contentType }: OldResponse): ResponseContent {
  if (way === 'words') return { kind: 'statusText', body, contentType };
  return { kind: way === 'nothing' ? 'empty' : way, body, contentType };
}

function upgradeResponse(response: OldResponse): SentResponse {
  const { statuses, isForEmptyResult } = response;
  return { ...upgradeContent(response), statuses, isForEmptyResult };
}

/** The first `instanceof` test that an error passes takes it. The untested responses take any other. */
function upgradeErrorHandler(responses: OldResponse[]): ErrorBranch[] {
  const isTested = ({ when = [] }: OldResponse): boolean => when.some((name) => name !== 'Error');
  const groups = partition(responses.filter(isTested), ({ when }) => String(when));
  const tests = groups.map(([{ when = [] }]) =>
    joinWith(
      '||',
      when.map((name) => ({ kind: 'instanceOf', class: upgradeClass(name) })),
    ),
  );
  const tested = groups.flatMap((group, index) =>
    branchesOf(group, group, [...tests.slice(0, index).map(not), tests[index] ?? UNKNOWN]),
  );
  const untested = responses.filter((response) => !isTested(response));
  const lastResorts = untested.filter(({ statuses }) => statuses.includes(500));
  const fallbacks = unlessEmpty(lastResorts) ?? untested;
  return [...tested, ...branchesOf(untested, fallbacks, tests.map(not))];
}

/** Of responses under the same conditions, those that keep an error's status take it, or else the `fallbacks` do. */
function branchesOf(group: OldResponse[], fallbacks: OldResponse[], conditions: Expression[]): ErrorBranch[] {
  const noneKeepsIt = not(joinWith('||', group.map(keptStatus)));
  return group.map((response) => {
    const isChosen = joinWith('||', [
      keptStatus(response),
      ...(fallbacks.includes(response) ? [noneKeepsIt] : []),
    ]);
    return {
      when: joinWith('&&', [...conditions, isChosen, ...(group.length > 1 ? [UNKNOWN] : [])]),
      response: { ...upgradeContent(response), status: statusOf(response) },
      testedClass: response.when?.[0],
    };
  });
}

/** The error's own status, if the response is sent with it. */
function keptStatus({ statuses, statusFrom = [] }: OldResponse): Expression {
  const read = statusFrom.filter((name) => STATUS_FIELDS.some((key) => key === name));
  const mayBeAny = statuses.includes('default') || read.length < statusFrom.length;
  const isListed = joinWith(
    '||',
    statuses.map((status) => joinWith('===', [INTENDED_STATUS, constant(status)])),
  );
  const intended = mayBeAny ? INTENDED_STATUS : joinWith('&&', [isListed, INTENDED_STATUS]);
  return joinWith('||', [...read.map(errorField), intended]);
}

function statusOf(response: OldResponse): Expression | undefined {
  const parts = response.statuses.map((status) => (status === 'default' ? UNKNOWN : constant(status)));
  if (!response.statusFrom && parts.length < 2 && parts[0] !== UNKNOWN) return parts[0];
  return joinWith('||', [keptStatus(response), parts.length > 0 ? { kind: 'oneOf', parts } : constant(200)]);
}

function not(of: Expression): Expression {
  return { kind: 'not', of };
}
