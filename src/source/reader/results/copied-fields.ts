import { partition } from '../../../support/lists';
import type { CopiedFields, SourceType } from '../../type-format';
import { isObjectType } from '../../unions';
import type { EntryWriter } from '../entry-writer';
import { declaredTypeOf, inlineTypesOf, isPlain } from '../marks';

/** The fields of classes that some types hold in plain objects: by a spread, or in a literal that is typed as the class. */
export function copiedFieldsIn(types: SourceType[], writer: EntryWriter): CopiedFields[] {
  const objects = types.flatMap(inlineTypesOf).filter(isObjectType);
  const fields = objects.flatMap((object) => {
    const declared = writer.resolve(declaredTypeOf(object) ?? 'never');
    const typedAs = isPlain(object) && isObjectType(declared) ? declared.class : undefined;
    return object.members.flatMap(({ key, copiedFrom }) =>
      [copiedFrom, typedAs].flatMap((owner) => (owner === undefined ? [] : { owner, key })),
    );
  });
  return partition(fields, ({ owner }) => owner).map((same) => ({
    class: same[0].owner,
    keys: [...new Set(same.map(({ key }) => key))].sort(),
  }));
}
