// A file of its own in the package, so that it is loaded on first use.
export { runChecks } from './run/run-checks';
