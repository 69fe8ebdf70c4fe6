// The entry of `checkApi`'s own chunk in the package, which is loaded on first use.
export { runChecks } from './run/run-checks';
