import type { OperationBuilderPlugin } from '../../core/plugins';

/** Warns of an inherited route that lost its base method's decorators. */
export const lostDecoratorsCheck: OperationBuilderPlugin = {
  name: 'lost-decorators',
  supports: ({ route }) => route.lostDecorators.length > 0,
  apply({ route, warn }) {
    const isOpen = route.lostDecorators.includes('@Authorized') && !route.roles;
    const message = `The route is inherited from ${route.declaredBy.name}, and the server ignores the base class's ${route.lostDecorators.join(', ')}${isOpen ? ': it is open to anyone' : ''}. Override the method in ${route.controller.name} and repeat its decorators.`;
    warn(message, 'lost-decorators');
  },
};
