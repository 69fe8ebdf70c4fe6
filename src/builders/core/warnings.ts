import { LATER_WARNING_CODES, type WarningCode } from '../../support/codes';
import type { Warning } from '../../support/errors';
import { LIMITS } from '../../support/limits';
import { partition, type NonEmpty } from '../../support/lists';
import { listSome } from '../../support/wording';
import type { ApiDocsOptions } from './options';

const MAX_CODES_PRINTED = 4;

/** Codes whose warnings have one cause. Each is replaced by a single warning that counts the places. */
const SUMMARIES: Record<string, (places: string[], hasSource: boolean) => string> = {
  'unknown-response': (places, hasSource) =>
    `${places.length} ${places.length === 1 ? 'operation has' : 'operations have'} an unknown response body (${listSome([...new Set(places)], 5)}). ${hasSource ? 'The source does not tell its type: give the result one' : 'An async or array return type is not reflected: run npx apidocket types and pass its sourceTypes'}, or declare it with @ApiResponse({ type }).`,
  'unknown-error-body': (places) =>
    `${places.length} error ${places.length === 1 ? 'response has' : 'responses have'} no body, as the app's error handler is not known (${listSome([...new Set(places)], 5)}). State what it sends once, with the option errorBody.`,
  'stale-source-types': (places) =>
    `sourceTypes does not fit the code at ${listSome(places, 5)}, and is not used there. If the code has changed, run npx apidocket types again. If it is outside the tsconfig, include it there. If a minifier renamed the classes, keep their names.`,
  'type-too-large': (places) =>
    `A type in ${listSome([...new Set(places)], 5)} is past the limit of ${LIMITS.sourceDepth} levels or ${LIMITS.sourceTypes} types below a declaration, and is left open from there. Return less, or declare the response.`,
  'no-metadata': () =>
    'The code was compiled without decorator metadata, so only the types that decorators or sourceTypes state are known, and the server converts and validates no argument. Turn on emitDecoratorMetadata and compile with tsc or SWC (esbuild and tsx cannot), or state every type.',
};

/** A warning whose reason may hold in many places, such as at every property that is an `ObjectId`. */
export interface PlacedWarning extends Warning {
  reason?: { message: string; place: string };
}

/** Codes whose warnings are about code that many routes share, so that the message itself is the reason. */
const SHARED_BY_ROUTES: ReadonlySet<string> = new Set<WarningCode>([
  'text-body',
  'undescribed-interceptor',
  'unread-middleware',
]);

/** The warnings as users get them: the summaries, then the rest in the order they were found, one for each reason. */
export function foldWarnings(warnings: readonly PlacedWarning[], hasSource: boolean): Warning[] {
  const summaries = Object.entries(SUMMARIES).flatMap(([code, summarize]) => {
    const places = warnings.filter((warning) => warning.code === code).map(({ where }) => where);
    return places[0] === undefined ? [] : [{ code, where: places[0], message: summarize(places, hasSource) }];
  });
  const others = warnings.filter(({ code }) => !Object.hasOwn(SUMMARIES, code)).map(withReason);
  return [...summaries, ...partition(others, (each) => each.reason?.message ?? each).map(foldByReason)];
}

function withReason(warning: PlacedWarning): PlacedWarning {
  const { code, message, where } = warning;
  return SHARED_BY_ROUTES.has(code) ? { ...warning, reason: { message, place: where } } : warning;
}

function foldByReason(warnings: NonEmpty<PlacedWarning>): Warning {
  const { reason, ...first } = warnings[0];
  if (!reason || warnings.length === 1) return first;
  const places = [...new Set(warnings.flatMap((each) => each.reason?.place ?? []))];
  const unit = SHARED_BY_ROUTES.has(first.code) ? 'routes' : 'places';
  return { ...first, message: `In ${warnings.length} ${unit} (${listSome(places, 5)}): ${reason.message}` };
}

/** The text that is printed for the warnings: the first of each code, so that it stays a few lines long. */
export function formatWarnings(warnings: readonly Warning[]): string {
  const kinds = partition(warnings, ({ code }) => code);
  const lines = kinds.slice(0, MAX_CODES_PRINTED).map((kind) => {
    const { code, where, message } = kind[0];
    const place = Object.hasOwn(SUMMARIES, code) ? '' : `${where}: `;
    return `  [${code}] ${place}${message.replace(/\s+/g, ' ')}${kind.length > 1 ? ` (and ${kind.length - 1} more)` : ''}`;
  });
  const others = kinds.slice(MAX_CODES_PRINTED).map((kind) => `${kind.length} ${kind[0].code}`);
  const heading = `apidocket: ${warnings.length} warning${warnings.length === 1 ? '' : 's'}. docs.warnings lists them all; the onWarning option takes them instead.`;
  return [heading, ...lines, ...(others.length > 0 ? [`  Also: ${listSome(others, 8)}`] : [])].join('\n');
}

/** Whether a warning stops the build. Under `strict: true` a plugin's own codes do, and our later ones do not. */
export function isFatal({ code }: Warning, strict: ApiDocsOptions['strict']): boolean {
  return strict === 'all' || (strict === true && !LATER_WARNING_CODES.some((later) => later === code));
}
