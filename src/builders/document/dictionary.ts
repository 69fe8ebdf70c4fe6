import { ApiSingleParam } from '../../decorators/models';
import { recordsOf, valuesOf } from '../../decorators/store';
import type { PropertyOptions } from '../../decorators/type-language';
import { lineage } from '../../support/class';
import { setOwn } from '../../support/json';
import { show, suggest } from '../../support/wording';
import { checkRecords } from '../checks/decorator-rules';
import { mergeOptions } from '../checks/merge-options';
import type { ApiDocsOptions } from '../core/options';
import { reporting } from '../core/pipeline';
import type { Report } from '../core/report';
import type { ResultFields } from '../operations/parameters/json-object';
import { givesType } from '../schemas/property-options';

/** The `ApiSingleParam` entries of the dictionary classes, by key. An entry with no type or enum is a string. */
export function readDictionary(
  { dictionary = [] }: ApiDocsOptions,
  report: Report,
): Map<string, PropertyOptions> {
  const entries = new Map<string, PropertyOptions>();
  const places = new Map<string, string>();
  for (const owner of new Set([dictionary].flat().flatMap(lineage))) {
    for (const [member, records] of recordsOf(owner)?.statics ?? []) {
      const where = `${owner.name}.${member}`;
      const { fail } = reporting(report, where);
      const options = mergeOptions(
        valuesOf(checkRecords(records, report, where), ApiSingleParam),
        ApiSingleParam,
        fail,
      );
      const key: unknown = Reflect.get(owner, member);
      if (!options) continue;
      if (typeof key !== 'string') {
        fail(
          `The value of an @ApiSingleParam property is its key, so it must be a string, not ${show(key)}.`,
          'invalid-option',
        );
      } else if (places.has(key)) {
        fail(`The dictionary key '${key}' is also defined by ${places.get(key)}. Keep one.`, 'conflict');
      } else {
        places.set(key, where);
        entries.set(key, givesType(options) || options.enum ? options : { type: 'string', ...options });
      }
    }
  }
  return entries;
}

/** The dictionary's status and page fields. The default keys count only where it defines them. */
export function readResultFields(
  { jsonResult = {} }: ApiDocsOptions,
  dictionary: ReadonlyMap<string, PropertyOptions>,
  report: Report,
): ResultFields {
  const entriesOf = (option: keyof ResultFields, defaults: string[]): Record<string, PropertyOptions> => {
    for (const key of jsonResult[option]?.filter((each) => !dictionary.has(each)) ?? []) {
      const message = `'${key}' is not in the dictionary. ${suggest(key, dictionary.keys())}`;
      report.fail({ code: 'unknown-dictionary-key', where: `jsonResult.${option}`, message });
    }
    const entries: Record<string, PropertyOptions> = {};
    for (const key of jsonResult[option] ?? defaults) {
      const entry = dictionary.get(key);
      if (entry) setOwn(entries, key, entry);
    }
    return entries;
  };
  return {
    statusFields: entriesOf('statusFields', ['errorCode', 'errorMsg']),
    pageFields: entriesOf('pageFields', ['startPageNum', 'pageSize', 'totalCount']),
  };
}
