import { defaultUrlOf } from '../../model/from-openapi3/from-servers';
import { overlayOf } from '../../model/overlay';
import { misplacedReferences } from '../../model/validate/reference-kinds';
import type { Route } from '../../scanner/route';
import type { Build } from '../core/build';

/** Warns about likely errors in the hand-written parts of the document. */
export function checkBase(build: Build, routes: readonly Route[]): void {
  warnOfDoubledPrefix(build, routes);
  for (const { pointer, message } of misplacedReferences(build.base)) {
    build.report.warn({ code: 'misplaced-reference', where: `base at ${pointer}`, message });
  }
}

/** Warns about a server URL that ends in the `routePrefix`, which every path already includes. */
function warnOfDoubledPrefix({ base, report }: Build, routes: readonly Route[]): void {
  const prefixes = new Set(
    routes.map(({ source }) => source.options.routePrefix?.replace(/^\/?|\/+$/g, '') ?? ''),
  );
  const listed = overlayOf(base)?.servers;
  const addresses = Array.isArray(listed) ? listed.map(defaultUrlOf) : [base.basePath ?? ''];
  for (const address of addresses) {
    const path = address.replace(/^(\w+:)?\/\/[^/]*/, '').replace(/\/+$/, '');
    const prefix = [...prefixes].find((each) => each !== '' && path.endsWith(`/${each}`));
    if (prefix === undefined) continue;
    const message = `'${address}' ends in the routePrefix, which the paths have too, so clients would call /${prefix}/${prefix}/…. Take it off the address.`;
    report.warn({ code: 'doubled-prefix', where: listed ? 'servers' : 'base.basePath', message });
  }
}
