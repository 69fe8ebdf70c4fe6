import { expectResponsesToMatch, serveWithTypes, WITHOUT_CLASS_TRANSFORMER, type Load } from './support';

export function testMongoose(load: Load) {
  const serve = (name: string, options?) => serveWithTypes(load, load('mongoose')[name], options);
  let documents: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    documents = await serve('DocumentController', WITHOUT_CLASS_TRANSFORMER);
  });

  test('without class-transformer, documents match their models', async () => {
    await expectResponsesToMatch(documents);
    expect(documents.docs.warnings).toEqual([]);
  });

  test('virtuals and paths with select: false are not required', () => {
    const profile = documents.schemaAt('/profile');
    expect(profile.required).toEqual(['_id', 'name', 'seenAt', 'motto', 'settings']);
    expect(profile.properties.settings.required).toEqual(['theme']);
    expect(documents.schemaAt('/article').required).toEqual(['_id', 'createdAt', 'updatedAt', 'title']);
  });

  test("a path whose default is null is nullable, and Mongoose's own comments are no descriptions", () => {
    const { _id, motto } = documents.schemaAt('/profile').properties;
    expect([_id, motto]).toEqual([{ type: 'string' }, { type: 'string', 'x-nullable': true }]);
  });

  test('a Map is sent as an object', () => {
    expect(documents.schemaAt('/article').properties.views.additionalProperties).toEqual({ type: 'number' });
  });

  test('a lean result does not require a path with select: false either', async () => {
    const { schemaAt } = await serve('LeanController', WITHOUT_CLASS_TRANSFORMER);
    expect(schemaAt('/lean').required).toEqual(['createdAt', 'updatedAt', 'title', '_id']);
  });

  test('under class-transformer a document is sent as its inner fields, and a warning advises lean()', async () => {
    const { warnings, http } = await serve('DocumentController');
    expect(warnings).toMatchObject([
      { code: 'unsendable-value', message: expect.stringContaining('.lean()') },
    ]);
    expect((await http.get('/plain')).body).toHaveProperty('_doc');
  });

  test('a toJSON transform leaves the model open, with a warning that strict: true passes', async () => {
    const served = await serve('TransformedController', { ...WITHOUT_CLASS_TRANSFORMER, strict: true });
    await expectResponsesToMatch(served);
    for (const way of ['option', 'set', 'method', 'subdocument', 'plugin'])
      expect([way, served.schemaAt(`/transformed/${way}`)]).toEqual([way, { type: 'object' }]);
    expect(served.warnings).toMatchObject([
      { code: 'transformed-document', message: expect.stringMatching(/^In 5 places.* in src\/mongoose\.ts/) },
    ]);
  });

  test('the transform of one schema does not open another with the same paths', () => {
    expect(documents.schemaAt('/plain').required).toEqual(['_id', 'password']);
  });

  test('the transform applies to a call of toJSON(), and not to one of toObject()', async () => {
    const served = await serve('ConvertedController');
    await expectResponsesToMatch(served);
    expect(served.schemaAt('/converted/json')).toEqual({ type: 'object' });
    expect(served.schemaAt('/converted/object').required).toEqual(['_id', 'password']);
    expect(served.warnings).toMatchObject([
      { code: 'transformed-document', where: 'ConvertedController.json' },
    ]);
  });

  test("Typegoose's decorators are read as a schema is", async () => {
    const served = await serveWithTypes(
      load,
      load('typegoose').TypegooseController,
      WITHOUT_CLASS_TRANSFORMER,
    );
    await expectResponsesToMatch(served);
    expect(served.schemaAt('/customer').required).toEqual(['_id', 'name', 'credit']);
    expect(served.schemaAt('/customer').properties.credit['x-nullable']).toBe(true);
    expect(served.warnings).toMatchObject([
      { code: 'transformed-document', where: 'TypegooseController.supplier' },
    ]);
  });
}
