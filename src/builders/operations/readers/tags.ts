import { Api } from '../../../decorators/operations';
import type { OperationBuilderPlugin } from '../../core/plugins';
import { subjectOf } from '../../core/route-names';

/** Tags an operation after its controller, and describes the controller's tags. */
export const tagsReader: OperationBuilderPlugin = {
  name: 'tags',
  apply({ operation, route, source, findControllerAnnotation, findAllAnnotations, describeTag }) {
    const uses = findControllerAnnotation(Api) && findAllAnnotations(Api, 'controller');
    const stated = uses?.find((use) => use.tags)?.tags;
    const description =
      uses?.find((use) => use.description)?.description ?? source?.controllerNotes.description;
    const tags = stated ? [...new Set(stated)] : [subjectOf(route)];
    operation.tags ??= tags;
    if (description) for (const name of tags) describeTag({ name, description });
  },
};
