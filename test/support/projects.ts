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

/** A solution whose app imports an unbuilt workspace package by its name. Link `shared` as `node_modules/@shop/shared`. */
export const SOLUTION = {
  'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'shared' }, { path: 'app' }] }),
  'shared/package.json': JSON.stringify({ name: '@shop/shared', types: 'dist/index.d.ts' }),
  'shared/tsconfig.json': tsconfig({ include: ['src'] }, { composite: true, rootDir: 'src', outDir: 'dist' }),
  'shared/src/index.ts': 'export interface Order { total: number | null }',
  'app/tsconfig.json': tsconfig({ include: ['src'], references: [{ path: '../shared' }] }),
  'app/src/orders.ts': CONTROLLER('OrderController', 'Order', "import type { Order } from '@shop/shared';"),
};
