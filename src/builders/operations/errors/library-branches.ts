// Branches of an error handler that are there for a library's errors. A library's code is not read, so no route is
// known to raise them.
import { ApiResponse } from '../../../decorators/responses';
import { valuesOf } from '../../../decorators/store';
import type { Route } from '../../../scanner/route';
import type { SourceCatalog } from '../../../source/catalog';
import { bareName, packageOf } from '../../../source/expressions';
import type { ErrorBranch, Expression, MiddlewareEntry } from '../../../source/format';
import { append } from '../../../support/lists';
import type { Build } from '../../core/build';
import { routeCode } from '../responses/route-code';
import { isErrorStatus } from '../responses/statuses';
import { controllerRecords, methodRecords } from '../route-annotations';
import { collectErrors } from './collect';
import { errorHandlingOf } from './error-handlers';
import { FRAMEWORK_ERROR_NAMES } from './framework-errors';
import { routeError } from './route';
import { middlewareName } from './warnings';

/** A branch that sends a fixed status for a library's error. */
interface LibraryBranch {
  branch: ErrorBranch;
  status: number;
  /** The error that it tests for, such as `ZodError` or `the code 'P2025'`. */
  subject: string;
}

/** The errors of these packages are followed like the app's own. */
const FOLLOWED_PACKAGES = [undefined, 'routing-controllers', 'http-errors'];

/** The branches of a handler that test for a library's class, or for a code or name that none of the app's errors has. */
export function libraryBranches({ branches = [] }: MiddlewareEntry, catalog: SourceCatalog): LibraryBranch[] {
  return branches.flatMap((branch) => {
    const { when, response } = branch;
    const status = response?.status?.kind === 'constant' ? response.status.value : undefined;
    if (!when || typeof status !== 'number' || status === 500 || !isErrorStatus(status)) return [];
    const tests = testsIn(when);
    const classes = tests.flatMap((test) => (test.kind === 'instanceOf' ? test.class : []));
    const foreign = classes.filter((name) => !FOLLOWED_PACKAGES.includes(packageOf(name)));
    // A code that is tested on one of the app's own classes is the app's.
    if (foreign.length === 0 && classes.some((name) => name !== 'Error')) return [];
    const names = [...foreign.map(bareName), ...tests.flatMap((test) => unknownCodeIn(test, catalog) ?? [])];
    return names.length > 0 ? { branch, status, subject: names.join(' with ') } : [];
  });
}

/** The tests that a condition is made of, without the negated ones. */
function testsIn(condition: Expression): Expression[] {
  const isLogical =
    condition.kind === 'binary' && (condition.operator === '&&' || condition.operator === '||');
  return isLogical ? [...testsIn(condition.left), ...testsIn(condition.right)] : [condition];
}

/** For a test such as `error.code === 'P2025'`, words for that code, unless an error in the source has it. */
function unknownCodeIn(test: Expression, catalog: SourceCatalog): string | undefined {
  if (test.kind !== 'binary' || !test.operator.startsWith('=')) return undefined;
  const [field, literal] = test.left.kind === 'constant' ? [test.right, test.left] : [test.left, test.right];
  if (field.kind !== 'property' || field.of.kind !== 'error' || literal.kind !== 'constant') return undefined;
  const { key } = field;
  if ((key !== 'code' && key !== 'name') || literal.value === undefined) return undefined;
  if (FRAMEWORK_ERROR_NAMES.includes(literal.value)) return undefined;
  const isRaised = catalog.raisedErrors.some(({ fields }) => fields[key] === literal.value);
  return isRaised ? undefined : `the ${key} ${JSON.stringify(literal.value)}`;
}

/** Warns once of each such branch whose status no route declares, and that none of the framework's errors takes. */
export function checkLibraryBranches(routes: readonly Route[], build: Build): void {
  const { source, report } = build;
  if (!source) return;
  const routesByHandler = new Map<MiddlewareEntry, Route[]>();
  for (const route of routes) {
    const { handlers, hasDefaultHandler } = errorHandlingOf(route, build);
    for (const handler of hasDefaultHandler ? [] : handlers) append(routesByHandler, handler, route);
  }
  for (const [handler, handled] of routesByHandler) {
    for (const found of libraryBranches(handler, source)) {
      if (handled.some((route) => isAccountedFor(found, route, source, build))) continue;
      const message = `It responds with ${found.status} to an error of a library (${found.subject}), and the source does not show which routes raise that. On each that does, write @ApiResponse({ status: ${found.status} }).`;
      report.warn({ code: 'library-error', where: middlewareName(handler), message });
    }
  }
}

function isAccountedFor(
  { branch, status }: LibraryBranch,
  route: Route,
  catalog: SourceCatalog,
  build: Build,
): boolean {
  const declared = valuesOf([...methodRecords(route), ...controllerRecords(route)], ApiResponse);
  const code = routeCode(route, catalog);
  if ([...declared, ...(code.handler?.throws ?? [])].some((each) => Number(each?.status) === status))
    return true;
  const handling = errorHandlingOf(route, build);
  const routed = collectErrors(route, code).flatMap((collected) => routeError(collected, handling));
  return routed.some(({ sentBy }) => sentBy === branch);
}
