// Writes a request as a curl command.
import { isObject } from '../../../support/json';
import { fileFor, SOME_FILE, Upload } from '../../requests/files';
import type { Input } from '../../requests/endpoints';
import type { WireRequest } from '../../requests/wire';
import type { Credentials } from '../http/credentials';
import type { Attempt } from '../http/sender';

/** The command for a request whose secrets are already hidden. A user's credential is read from a shell variable. */
export function toCurl(
  { user, userHeaders }: Attempt,
  { input, wire }: { input: Input; wire: WireRequest },
  credentials: Credentials,
): string {
  const isMultipart = wire.headers['content-type']?.startsWith('multipart/') === true;
  const ownHeaders = Object.entries(wire.headers)
    .filter(
      ([name]) => !(isMultipart && name === 'content-type') && (name === 'cookie' || !(name in userHeaders)),
    )
    .map(([name, value]) => `-H ${quote(`${name}: ${value}`)}`);
  const headersOfUser = Object.entries(userHeaders).map(([name, value]) =>
    credentials.isCredential('header', name)
      ? `-H ${quote(`${name}: `)}"$${variableFor(user.name, name)}"`
      : `-H ${quote(`${name}: ${value}`)}`,
  );
  const method = wire.method === 'HEAD' ? '--head' : `-X ${wire.method}`;
  // Without --globoff, curl would read the brackets in `filter[name]=…` as a range.
  const url = `${/[[\]{}]/.test(wire.path) ? '--globoff ' : ''}"$BASE_URL"${quote(wire.path)}`;
  return [
    'curl',
    method,
    url,
    ...headersOfUser,
    ...ownHeaders,
    ...bodyArguments(input.body, wire, isMultipart),
  ].join(' ');
}

function bodyArguments(body: unknown, wire: WireRequest, isMultipart: boolean): string[] {
  if (isMultipart && isObject(body))
    return Object.entries(body).flatMap(([name, value]) =>
      [value].flat().map((each) => formArgument(name, each)),
    );
  if (isFile(body))
    return [
      `--data-binary ${quote(`@${fileFor('body', body, wire.headers['content-type'] ?? '').fileName}`)}`,
    ];
  return wire.body ? [`--data-raw ${quote(wire.body.toString())}`] : [];
}

function formArgument(name: string, value: unknown): string {
  if (!isFile(value))
    return `--form-string ${quote(`${name}=${isObject(value) ? JSON.stringify(value) : String(value)}`)}`;
  return `-F ${quote(`${name}=@${fileFor(name, value, '').fileName}`)}`;
}

function isFile(value: unknown): boolean {
  return value === SOME_FILE || value instanceof Upload || value instanceof Uint8Array;
}

/** `AUTHORIZATION` for the option `headers`, and `ADMIN_AUTHORIZATION` for the user `admin`. */
function variableFor(user: string | undefined, header: string): string {
  const name = (user === undefined ? header : `${user}_${header}`).replace(/\W/g, '_').toUpperCase();
  return /^\d/.test(name) ? `_${name}` : name;
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
