import type { Usage } from '../../scanner/usage';
import type { Class } from '../../support/class';
import { getOwn } from '../../support/json';
import { mongoose } from './mongoose';
import type { Column, Orm } from './orm';
import { sequelize } from './sequelize';
import { Typeorm } from './typeorm';

/** All the ORMs of one build. The rest of the builder asks this, and names no ORM. */
export class Orms {
  private readonly byName: Record<string, Orm> = { typeorm: new Typeorm(), sequelize, mongoose };
  private readonly all = Object.values(this.byName);

  /** The app's classes that some ORM has registered. */
  readonly classes: Class[] = this.all.flatMap((orm) => orm.classes?.() ?? []);

  /** Undefined for a property that no ORM fills. */
  columnOf(model: Class, key: string, direction: Usage['direction']): Column | undefined {
    return this.all.map((orm) => orm.columnOf?.(model, key, direction)).find(Boolean);
  }

  /** The ORM that the types file names. An edited file can name one that does not exist. */
  named(name: string): Orm {
    return getOwn(this.byName, name) ?? {};
  }
}
