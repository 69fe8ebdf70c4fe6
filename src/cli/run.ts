import { parseArgs } from 'node:util';
import { getOwn } from '../support/json';
import { suggest } from '../support/wording';
import { convert } from './convert';
import { CommandError, EXIT, type ExitCode } from './failure';
import { destinationOf, STANDARD_STREAM } from './files';
import { generate } from './generate';
import { types } from './types';
import { validate } from './validate';

const HELP = `Usage:
  apidocket types               Read the handlers' types from the TypeScript source
  apidocket generate <module>   Write the document that a CommonJS or ES module exports
  apidocket validate <file...>  Check Swagger 2.0 or OpenAPI 3 files, JSON or YAML
  apidocket convert <file>      Write such a file in another version (OpenAPI 3.1 by default)

Options of types:
  -p, --project <path>     The tsconfig file or its folder; ./tsconfig.json by default
  -o, --out <file>         Write here instead of to api-types.ts beside the sources
      --check              Write nothing; exit 1 if the file is out of date
      --watch              Keep the file current
      --no-comments        Leave doc comments out

Options of generate and convert:
  -o, --out <file>         Write here instead of to stdout; JSON or YAML by its extension
      --format json|yaml   The format, whatever the extension
      --openapi 3.0|3.1    Write OpenAPI of this version

Options of convert:
      --swagger            Write Swagger 2.0
      --force              Convert an invalid file, and list its problems

Options of generate:
      --group <name>       Only this group
      --export <name>      The export to use, if there are several
      --check              Write nothing; exit 1 if the --out file is out of date

  -h, --help
  -v, --version

A file named - is standard input or output.
Exit codes: 0 fine, 1 findings, 2 could not run.`;

const OPTIONS = {
  out: { type: 'string', short: 'o' },
  format: { type: 'string' },
  openapi: { type: 'string' },
  group: { type: 'string' },
  export: { type: 'string' },
  check: { type: 'boolean' },
  project: { type: 'string', short: 'p' },
  watch: { type: 'boolean' },
  swagger: { type: 'boolean' },
  force: { type: 'boolean' },
  'no-comments': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const COMMANDS: Record<string, { takes: string; options: string[] }> = {
  types: {
    takes: 'no file: name a tsconfig with -p',
    options: ['project', 'out', 'check', 'watch', 'no-comments'],
  },
  generate: { takes: 'one module', options: ['out', 'format', 'openapi', 'group', 'export', 'check'] },
  validate: { takes: 'at least one file', options: [] },
  convert: { takes: 'one file', options: ['out', 'format', 'openapi', 'swagger', 'force'] },
};

/** Runs the command that the arguments name. */
export async function run(args: string[]): Promise<ExitCode> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help || values.version) {
    console.log(values.help ? HELP : (require('apidocket/package.json') as { version: string }).version);
    return EXIT.fine;
  }
  const [name, file, ...more] = positionals;
  if (name === undefined) throw new CommandError(`Name a command.\n\n${HELP}`);
  const command = getOwn(COMMANDS, name);
  if (!command) throw new CommandError(`'${name}' is not a command. ${suggest(name, Object.keys(COMMANDS))}`);
  const stray = Object.keys(values).find((option) => !command.options.includes(option));
  if (stray) throw new CommandError(`${name} takes no --${stray}. See apidocket --help.`);
  if (name === 'types' && file === undefined) {
    const { project = 'tsconfig.json', out, check = false, watch = false } = values;
    return types({ project, out, check, watch, comments: !values['no-comments'] });
  }
  if (file === undefined || name === 'types' || (more.length > 0 && name !== 'validate')) {
    throw new CommandError(`${name} takes ${command.takes}. See apidocket --help.`);
  }

  if (name === 'validate') return validate([file, ...more]);
  const openapi = choice('openapi', values.openapi, ['3.0', '3.1']);
  const destination = destinationOf(values.out, choice('format', values.format, ['json', 'yaml']));
  if (values.swagger && openapi) throw new CommandError('Use --swagger or --openapi, not both.');
  if (name === 'convert')
    return convert(file, values.swagger ? '2.0' : (openapi ?? '3.1'), destination, values.force ?? false);
  if (file === STANDARD_STREAM)
    throw new CommandError('generate runs a module, so it needs the file and cannot read standard input.');
  return generate(
    { file, openapi, group: values.group, exportName: values.export },
    destination,
    values.check ?? false,
  );
}

function choice<const Value extends string>(
  option: string,
  value: string | undefined,
  allowed: Value[],
): Value | undefined {
  const chosen = allowed.find((each) => each === value);
  if (chosen || value === undefined) return chosen;
  throw new CommandError(`--${option} is ${allowed.join(' or ')}, not '${value}'.`);
}
