// What the English names of paths and fields suggest. A name decides what to try and what to hold back.
// It never proves that a resource is new: that takes evidence from a response.

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** Verbs that add a resource, as in `POST /books/create`. */
export const CREATE_VERBS = words('create add new insert save');

/** Verbs of a POST that only reads, as in `POST /books/find`. */
export const LOOKUP_VERBS = words('get find search lookup query fetch filter list check validate exists');

/** Verbs that destroy data. */
export const DESTRUCTIVE_VERBS = words(`reset purge delete remove destroy drop erase wipe clear clean cleanup
  flush truncate prune empty nuke reseed teardown expunge evict discard revoke terminate deactivate`);

/** Words that destroy data in the name of a write, while a read such as `GET /trash` only shows something. */
const DESTRUCTIVE_IN_WRITES = words('del deletion removal trash kill rollback seed');

/** Verbs that change a resource that exists, as in `POST /orders/cancel/{id}`. */
export const ACTION_VERBS =
  words(`update edit cancel archive unarchive approve reject publish unpublish pay ship
  close reopen complete confirm activate restore lock unlock enable disable assign merge move bulk`);

/** The words of a name in lower case: `orderItems` and `order-items` both give `order` and `items`. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

/** The form in which names are compared: singular, in lower case and without separators. */
export function normalName(name: string): string {
  return wordsOf(name)
    .join('')
    .replace(/ies$/, 'y')
    .replace(/(ss|us|x|ch|sh)es$/, '$1')
    .replace(/(?<![su])s$/, '')
    .replace(/ie$/, 'y');
}

/** Whether a word in the name of a write says that it destroys data. It may run into its object, as in `deleteall`. */
export function isDestructiveWord(word: string): boolean {
  const verb = word.replace(/(all|everything|db|data|database|cache)$/, '');
  return DESTRUCTIVE_VERBS.has(verb) || DESTRUCTIVE_IN_WRITES.has(verb);
}

/** Whether a name looks like an English plural. */
export function isPlural(name: string): boolean {
  return /[^su]s$/i.test(name);
}

/** What an id field is the id of: `book` for `bookId` and `book_uuids`, nothing for `id`, undefined for any other name. */
export function idFieldPrefix(name: string): string | undefined {
  if (/^_?(id|uuid|guid)s?$/i.test(name)) return '';
  return /^(.+?)(?:Id|ID|Uuid|UUID|Guid|[_-](?:id|uuid|guid))s?$/.exec(name)?.[1];
}

/** The collection names that a field's name may mean, best first: `pickupEvent` gives `pickupevent`, `pickup` and `event`. */
export function namesMeantBy(name: string): string[] {
  const all = wordsOf(name);
  return [
    ...new Set(
      [all, all.slice(0, -1), all.slice(1), all.slice(-1)].map((part) => normalName(part.join('-'))),
    ),
  ].filter(Boolean);
}

/** Whether a path segment is that of an operation that creates an account. */
export function isSignUp(segment: string): boolean {
  return /^(register|registration|sign[-_]?up)$/i.test(segment);
}

/** Whether a path is that of an operation that takes an account's password. */
export function isSignIn(path: string): boolean {
  return /log[-_]?in|sign[-_]?in|authenticat|token|session/i.test(path);
}

/** Whether a name is that of an operation that ends the caller's session. */
export function isSignOut(name: string): boolean {
  return / (log|sign) ?(out|off) /.test(` ${wordsOf(name).join(' ')} `);
}

/** Whether a path suggests that the operation changes the caller's account, so that the credentials may stop working. */
export function mayChangeCredentials(path: string): boolean {
  return /mail|password|account|refresh|rotate|token|session/i.test(path);
}
