import { Api, createApiDocs } from 'apidocket';
import { Get, JsonController } from 'routing-controllers';
import { build, driver } from '../../support/app';
import { expectValid } from '../../support/validate';

@JsonController('/ants')
class AntController {
  @Get() list() {}
}
@JsonController('/bees')
@Api({ tags: ['Bee', 'Hive'] })
class BeeController {
  @Get() list() {}
}
@JsonController('/cats')
class CatController {
  @Get() list() {}
}
const namesOf = (document) => document.tags.map(({ name }) => name);

test('tags follow the controllers list, in the whole API and in a group', async () => {
  const groups = { pets: { select: (route) => route.path !== '/bees' } };
  const { docs, document } = await build([CatController, BeeController, AntController], { groups });
  expect(namesOf(document)).toEqual(['Cat', 'Bee', 'Hive', 'Ant']);
  expect(namesOf(docs.openapi({ group: 'pets' }))).toEqual(['Cat', 'Ant']);
});

test('the tags that base lists come first', async () => {
  const { document } = await build([CatController, AntController], { base: { tags: [{ name: 'Ant' }] } });
  expect(namesOf(document)).toEqual(['Ant', 'Cat']);
});

test('several routing objects give their tags in turn', async () => {
  const routing = [{ controllers: [CatController, BeeController] }, { controllers: [AntController] }];
  const document = createApiDocs({ routing, driver, onWarning() {} }).swagger();
  await expectValid(document);
  expect(namesOf(document)).toEqual(['Cat', 'Bee', 'Hive', 'Ant']);
});
