import { expectResponsesToMatch, serveWithTypes, type Load } from './support';

export function testDrizzle(load: Load) {
  test('rows and joins are described by the types of their queries', async () => {
    await load('drizzle').seed();
    const served = await serveWithTypes(load, load('drizzle').DrizzleController);
    await expectResponsesToMatch(served);
    expect(served.definitions.Task.properties).toEqual({
      id: { type: 'number' },
      state: { type: 'string', enum: expect.arrayContaining(['open', 'done']) },
      dueAt: { type: 'string', format: 'date-time', 'x-nullable': true },
      projectId: { type: 'number', 'x-nullable': true },
    });
    expect(served.schemaAt('/joined').properties).toEqual({
      id: { type: 'number' },
      project: { type: 'string', 'x-nullable': true },
    });
    expect(served.docs.warnings).toEqual([]);
  });
}
