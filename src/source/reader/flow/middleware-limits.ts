import { unlessEmpty } from '../../../support/json';
import type { Limit } from '../../format';
import { isNullish, type Possibility, type Value } from './interpreter/values';
import { fieldOf } from './request-callbacks';

/** The limits that the options of a library's middleware set, as in `json({ limit: '1kb' })`. */
export function limitsOf(middleware: Possibility): Limit[] | undefined {
  if (middleware.kind !== 'library') return undefined;
  const options = middleware.call?.args[0] ?? [];
  if (/^(express|body-parser)$/.test(middleware.package))
    return isSet(options, 'limit') ? ['body'] : undefined;
  if (!isMulter(middleware)) return undefined;
  const limits: Limit[] = ['fileSize', 'files'];
  return unlessEmpty(limits.filter((limit) => isSet(fieldOf(options, 'limits'), limit)));
}

/** Whether a value comes from multer, for Express or for Koa. */
export function isMulter(value: Possibility): boolean {
  return value.kind === 'library' && /^(@koa\/)?multer$/.test(value.package);
}

function isSet(options: Value, key: string): boolean {
  return !fieldOf(options, key).every(isNullish);
}
