export const CONTROLLER = (name: string, result: string, imports = '') => `
import { Get, JsonController } from 'routing-controllers';
${imports}
@JsonController() export class ${name} {
  @Get() async show(): Promise<${result}> { throw new Error(); }
}`;

export const tsconfig = (parts: object = {}, options: object = {}) =>
  JSON.stringify({
    compilerOptions: { module: 'node16', experimentalDecorators: true, types: [], ...options },
    ...parts,
  });

/** A solution whose app imports an unbuilt workspace package by its name. Link `common` as `node_modules/@shop/common`. */
export const SOLUTION = {
  'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'common' }, { path: 'app' }] }),
  'common/package.json': JSON.stringify({ name: '@shop/common', types: 'dist/index.d.ts' }),
  'common/tsconfig.json': tsconfig({ include: ['src'] }, { composite: true, rootDir: 'src', outDir: 'dist' }),
  'common/src/index.ts': 'export interface Order { total: number | null }',
  'app/tsconfig.json': tsconfig({ include: ['src'], references: [{ path: '../common' }] }),
  'app/src/orders.ts': CONTROLLER('OrderController', 'Order', "import type { Order } from '@shop/common';"),
};
