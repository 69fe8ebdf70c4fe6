import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const root = join(dirname(require.resolve('@readme/oas-examples/package.json')), '2.0');

/** The public Swagger 2.0 examples in one format, as [name, bytes]. */
export const publicExamples = (format: 'json' | 'yaml') =>
  readdirSync(join(root, format)).map((name): [string, Buffer] => [
    name,
    readFileSync(join(root, format, name)),
  ]);

export const documentWith = (parts): any => ({
  swagger: '2.0',
  info: { title: 'T', version: '1' },
  paths: {},
  ...parts,
});

export const ok = (schema?) => ({ responses: { 200: { description: 'OK', ...(schema && { schema }) } } });

export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
