import { capitalize } from '../../../support/names';
import type { OperationBuilderPlugin } from '../../core/plugins';

/** Makes a summary of the handler's name: `findById` reads "Find by id". */
export const summaryReader: OperationBuilderPlugin = {
  name: 'summary',
  apply({ operation, route }) {
    operation.summary ??= capitalize(toWords(String(route.handlerName)));
  },
};

function toWords(name: string): string {
  if (!/[A-Z_]/.test(name)) return name;
  const spaced = name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_+/g, ' ');
  return spaced.replace(/ [A-Z](?=[a-z])/g, (start) => start.toLowerCase()).trim();
}
