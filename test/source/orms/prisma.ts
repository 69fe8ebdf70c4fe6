// Prisma's generator and client take over 100 MB, so the fixture has a hand-written declaration file in the shape
// that Prisma generates, and no query is run.
import { ref } from '../../support/app';
import { serveWithTypes, type Load } from './support';

export function testPrisma(load: Load) {
  let served: Awaited<ReturnType<typeof serveWithTypes>>;
  beforeAll(async () => {
    served = await serveWithTypes(load, load('prisma').PrismaController);
  });

  test('a result that is declared as a model has its name and its fields', () => {
    expect(served.document.paths['/members'].get.responses[200].schema.items).toEqual(ref('Member'));
    expect(served.definitions.Member.properties).toEqual({
      id: { type: 'number' },
      bio: { type: 'string', 'x-nullable': true },
      role: ref('Role'),
      joinedAt: { type: 'string', format: 'date-time' },
    });
    expect(served.docs.warnings).toEqual([]);
  });

  test('select and include decide the fields', () => {
    expect(served.schemaAt('/selected').required).toEqual(['id', 'bio']);
    expect(served.schemaAt('/included').properties.posts.items.required).toEqual(['id', 'title']);
  });
}
