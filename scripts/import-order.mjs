// The ESLint rule behind the table in docs/architecture.md.
import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '../src');

/** A part imports only from the rows above its own. */
const ROWS = [
  ['support'],
  ['model'],
  ['decorators'],
  ['compat/fragment-types'],
  ['compat/records'],
  ['scanner'],
  ['source'],
  ['builders/orms'],
  ['builders/core'],
  ['builders/checks', 'builders/definitions'],
  ['builders/schemas'],
  ['builders/models'],
  ['builders/operations'],
  ['compat'],
  ['builders/document', 'builders/shipped'],
  ['server'],
  ['api-docs'],
  ['builder'],
  ['create-api-docs'],
  ['testing', 'cli', 'index'],
];

/** Parts that may import less than their row allows. */
const ONLY_FROM = { server: ['support', 'model'] };

/** Packages and folders that only some places may import. */
const ONLY_IN = {
  'routing-controllers': ['scanner'],
  typescript: ['source/reader'],
  'source/reader': ['cli'],
  express: ['server', 'api-docs', 'scanner/server'],
  koa: ['server'],
  'builders/models/readers': ['builders/models/built-in'],
  'builders/operations/readers': ['builders/operations/built-in'],
  'builders/operations/checks': ['builders/operations/built-in'],
};

const nameOf = (file) => relative(SOURCE, file).replaceAll(sep, '/').replace(/\.ts$/, '');
const isIn = (name, place) => name === place || name.startsWith(`${place}/`);
const partOf = (name) => ROWS.flat().find((part) => isIn(name, part));
const rowOf = (part) => ROWS.findIndex((row) => row.includes(part));

function problemOf(file, specifier) {
  const isOurs = specifier.startsWith('.');
  const [from, to] = [nameOf(file), isOurs ? nameOf(resolve(dirname(file), specifier)) : specifier];
  for (const [guarded, places] of Object.entries(ONLY_IN)) {
    if (isIn(to, guarded) && ![guarded, ...places].some((place) => isIn(from, place))) {
      return `Only ${places.join(' and ')} may import ${guarded}.`;
    }
  }
  const [own, other] = [partOf(from), partOf(to)];
  if (!own) return `${from} is in no row of scripts/import-order.mjs.`;
  if (!isOurs || own === other) return undefined;
  const isAllowed = ONLY_FROM[own]?.includes(other) ?? (other && rowOf(other) < rowOf(own));
  return isAllowed ? undefined : `${own} may not import ${other ?? to}.`;
}

export default {
  create(context) {
    const check = (node) => {
      const message = typeof node?.value === 'string' && problemOf(context.filename, node.value);
      if (message) context.report({ node, message });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': (
        node,
      ) => check(node.source),
      'CallExpression[callee.name="require"]': (node) => check(node.arguments[0]),
    };
  },
};
