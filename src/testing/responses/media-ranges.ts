/** A media type without its parameters, in lower case. */
export function essenceOf(type: string): string {
  return type
    .replace(/\s*;.*/, '')
    .trim()
    .toLowerCase();
}

/** The listed media type or range that is most specific for one that was sent. */
export function bestListed(listed: readonly string[], sent: string): string | undefined {
  const ranked = listed.map((type) => ({ type, rank: rankOf(type, sent) })).filter(({ rank }) => rank > 0);
  return ranked.sort((a, b) => b.rank - a.rank)[0]?.type;
}

/** How specifically a listed media type or range matches the one that was sent; zero if it does not. */
function rankOf(listed: string, sent: string): number {
  const [range, type] = [essenceOf(listed), essenceOf(sent)];
  const [before = '', after = ''] = range.split('*');
  let rank = 0;
  if (range === type) rank = 400;
  else if (range === '*/*') rank = 100;
  else if (range.includes('*') && type.startsWith(before) && type.endsWith(after)) rank = after ? 300 : 200;

  const given = parametersOf(sent);
  for (const [name, value] of parametersOf(listed)) {
    if (given.get(name) === value) rank += 1;
    // Servers add a charset of their own, and may leave a parameter out.
    else if (name === 'charset' || !given.has(name)) rank -= 1;
    else return 0;
  }
  return rank < 50 ? 0 : rank;
}

function parametersOf(type: string): Map<string, string> {
  const pairs = type.toLowerCase().matchAll(/;\s*([^=\s;]+)\s*=\s*(?:"([^"]*)"|([^;\s]*))/g);
  return new Map([...pairs].map(([, name = '', quoted, bare = '']) => [name, quoted ?? bare]));
}
