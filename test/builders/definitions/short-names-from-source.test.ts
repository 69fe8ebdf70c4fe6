import { build } from '../../support/app';
import { fixture } from '../../support/fixture';
import { expectValidOpenApi } from '../../support/openapi';

const { load } = fixture('model-names');

test('types from the source get short names', async () => {
  const { sourceTypes } = load('api-types');
  const { docs, document: swagger } = await build(Object.values(load('app')), {
    sourceTypes,
    shortModelNames: true,
  });
  await expectValidOpenApi(docs.openapi());
  expect(Object.keys(swagger.definitions)).toEqual([
    'Boat',
    'BoatMotorResponse',
    'BoatSailResponse',
    'BoatUntransformed',
    'DockResponse',
    'OwnerOfBoat',
    'PageOfBoat',
    'SignedIn401Response',
  ]);
  expect(swagger.paths['/boats/last'].get.responses[200].schema.properties.data).toEqual({
    $ref: '#/definitions/Boat',
  });
});
