import { Api } from '../../decorators/operations';
import { subjectOf } from '../operation-context';
import type { OperationBuilderPlugin } from '../plugins';

/** Tags an operation after its controller, and describes the controller's tags. */
export const tagsReader: OperationBuilderPlugin = {
  name: 'tags',
  apply({ operation, route, findAllAnnotations, describeTag }) {
    const uses = findAllAnnotations(Api, 'controller');
    const tags = uses.find((use) => use.tags)?.tags;
    const description = uses.find((use) => use.description)?.description;
    operation.tags ??= tags ? [...new Set(tags)] : [subjectOf(route)];
    if (description) for (const name of tags ?? [subjectOf(route)]) describeTag({ name, description });
  },
};
