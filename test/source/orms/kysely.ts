import { expectResponsesToMatch, serveWithTypes, type Load } from './support';

export function testKysely(load: Load) {
  test('rows and joins are described by the types of their queries', async () => {
    const served = await serveWithTypes(load, load('kysely').KyselyController);
    await expectResponsesToMatch(served);
    expect(served.definitions.Pet.properties).toEqual({
      id: { type: 'number' },
      species: { type: 'string', enum: ['cat', 'dog'] },
      keeperId: { type: 'number', 'x-nullable': true },
    });
    expect(served.schemaAt('/joined').properties).toEqual({
      id: { type: 'number' },
      keeper: { type: 'string', 'x-nullable': true },
    });
    expect(served.docs.warnings).toEqual([]);
  });
}
