import type { Scan } from '../../scanner/scan-routes';
import { SourceCatalog } from '../../source/catalog';
import { readEntries } from '../../source/file';
import { FORMAT_VERSION } from '../../source/format';
import { STALE } from '../../source/handler-join';
import { isClass } from '../../support/class';
import type { ApiDocsOptions } from '../core/options';
import type { Report } from '../core/report';
import type { Orms } from '../orms/orms';

/** The app's `sourceTypes`, joined to its classes. A file that cannot be used is a warning, never an error. */
export function openSource(
  { sourceTypes, substitutes = [], models = [] }: ApiDocsOptions,
  scan: Scan,
  orms: Orms,
  report: Report,
): SourceCatalog | undefined {
  if (!sourceTypes) return undefined;
  if (sourceTypes.version > FORMAT_VERSION) {
    const message = `The file has format ${sourceTypes.version}, and this apidocket reads up to ${FORMAT_VERSION}, so it is not used. Upgrade apidocket.`;
    report.warn({ code: 'newer-source-types', where: 'sourceTypes', message });
    return undefined;
  }
  const named = [...substitutes.map(([model]) => model), ...models, ...orms.classes].filter(isClass);
  const { entries, hasEdited } = readEntries(sourceTypes);
  if (hasEdited) report.warn({ ...STALE, where: 'an entry that was edited' });
  if (hasEdited && entries.length === 0) return undefined;
  return new SourceCatalog(entries, scan.handlers, named, (warning) => report.warn(warning));
}
