import { bracedNameRemedy } from '../../../scanner/path-template';
import type { OperationBuilderPlugin } from '../../core/plugins';

/** Warns of a path that is written as a Swagger template. The server reads the name in braces as text. */
export const pathSyntaxCheck: OperationBuilderPlugin = {
  name: 'path-syntax',
  supports: ({ route }) => hasBrace(route.source.controller.route) || hasBrace(route.source.action.route),
  apply({ route: { source }, warn }) {
    const written = `${source.controller.route ?? ''}${String(source.action.route ?? '')}`;
    const remedy = bracedNameRemedy(written);
    if (remedy)
      warn(`The server reads no parameter from the braces in '${written}'. ${remedy}`, 'path-syntax');
  },
};

function hasBrace(path: unknown): boolean {
  return typeof path === 'string' && path.includes('{');
}
