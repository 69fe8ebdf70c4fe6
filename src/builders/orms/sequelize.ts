import type { Orm } from './orm';

/** Sequelize's rows. Their attributes come from the source, because Sequelize has no global list of its models. */
export const sequelize: Orm = {
  remedy: 'Return its toJSON(), or add raw: true to the query',
};
