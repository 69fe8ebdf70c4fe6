// One app uses every ORM, so that it is read and compiled once. The tests of each ORM are in the file of its name.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fixture } from '../../support/fixture';
import { useTypeScript7 } from '../../support/scratch';
import { testDrizzle } from './drizzle';
import { testKysely } from './kysely';
import { testMongoose } from './mongoose';
import { testPrisma } from './prisma';
import { testSequelize } from './sequelize';
import { testTypeorm } from './typeorm';

const { load } = fixture('orms', ({ folder }) => {
  cpSync(join(folder, 'prisma-client'), join(folder, 'node_modules/@prisma/client'), { recursive: true });
  // TypeScript 7 reads these libraries' large declarations in a fraction of the time.
  useTypeScript7(folder);
});

describe('TypeORM', () => testTypeorm(load));
describe('Sequelize', () => testSequelize(load));
describe('Mongoose', () => testMongoose(load));
describe('Prisma', () => testPrisma(load));
describe('Drizzle', () => testDrizzle(load));
describe('Kysely', () => testKysely(load));
