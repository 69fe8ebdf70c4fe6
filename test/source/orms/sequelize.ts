import {
  expectResponsesToMatch,
  nullableIn,
  serveWithTypes,
  WITHOUT_CLASS_TRANSFORMER,
  type Load,
} from './support';

export function testSequelize(load: Load) {
  const serve = (name: string, options?) => serveWithTypes(load, load('sequelize')[name], options);
  let rows: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    await load('sequelize').seed();
    rows = await serve('RowController', WITHOUT_CLASS_TRANSFORMER);
  });
  afterAll(() => load('sequelize').sequelize.close());

  test('without class-transformer, rows match the document', async () => {
    await expectResponsesToMatch(rows);
    expect(rows.docs.warnings).toEqual([]);
  });

  test.each([
    ['Player', '/players', ['id', 'teamId', 'team']],
    ['Team', '/teams', ['id', 'name', 'motto', 'foundedAt', 'players', 'deletedAt']],
    ['Match', '/matches', ['id', 'goals', 'note', 'referees', 'createdAt', 'updatedAt']],
    ['Referee', '/referees', ['licence', 'nickname', 'cachedRating', 'matches', 'joinedAt', 'updatedAt']],
  ])('%s lists the id and timestamps that its rows have, and no others', async (model, path, keys) => {
    expect(Object.keys(rows.definitions[model].properties)).toEqual(keys);
    const [row] = (await rows.http.get(path)).body;
    expect(keys).toEqual(expect.arrayContaining(Object.keys(row)));
  });

  test('a model that joins two others has no id', () => {
    expect(rows.definitions.Assignment).toEqual({ type: 'object', additionalProperties: {} });
  });

  test('associations, non-attributes and nullable attributes are optional', () => {
    const { Player, Team, Match, Referee } = rows.definitions;
    expect([Player, Team, Match, Referee].map(({ required }) => required)).toEqual([
      ['id', 'teamId'],
      ['id', 'name', 'foundedAt'],
      ['id', 'goals'],
      ['licence'],
    ]);
  });

  test('an association to one row and an attribute with allowNull admit null', () => {
    const { Player, Team, Match, Referee } = rows.definitions;
    expect([Player, Team, Match, Referee].map(nullableIn)).toEqual([
      ['team'],
      ['motto', 'deletedAt'],
      ['note'],
      ['nickname'],
    ]);
  });

  test('under class-transformer a row is sent as its inner fields, and a warning advises raw: true', async () => {
    const { warnings, http } = await serve('RowController');
    expect(warnings).toMatchObject([
      { code: 'unsendable-value', message: expect.stringContaining('raw: true') },
    ]);
    expect((await http.get('/players')).body[0]).toHaveProperty('dataValues');
  });

  test.each([
    ['with', {}],
    ['without', WITHOUT_CLASS_TRANSFORMER],
  ])('raw: true gives the model, and no warning, %s class-transformer', async (_, options) => {
    const served = await serve('RawController', options);
    await expectResponsesToMatch(served);
    const { Player } = served.definitions;
    expect([served.schemaAt('/raw/all'), served.schemaAt('/raw/first')]).toEqual([Player, Player]);
    expect([Player.required, served.docs.warnings]).toEqual([['id', 'teamId'], []]);
  });

  test('the warning stays if only some of the queries are raw', async () => {
    expect((await serve('SometimesRawController')).codes).toEqual(['unsendable-value']);
  });
}
