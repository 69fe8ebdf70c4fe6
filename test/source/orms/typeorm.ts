import { ApiModelProperty } from 'apidocket';
import { checkResponse } from 'apidocket/testing';
import { Column } from 'typeorm';
import { describeType } from '../../support/app';
import { expectResponsesToMatch, nullableIn, serveWithTypes, type Load } from './support';

export function testTypeorm(load: Load) {
  let served: Awaited<ReturnType<typeof serveWithTypes>>;
  beforeAll(async () => {
    await load('typeorm').database.initialize();
    served = await serveWithTypes(load, load('typeorm').TypeormController);
  });
  afterAll(() => load('typeorm').database.destroy());

  test('what save() and find() return matches the document, with no warning', async () => {
    const created = await served.http.post('/authors').send({ name: 'Ann' });
    expect([created.status, checkResponse(served.docs, created)]).toEqual([200, []]);
    await expectResponsesToMatch(served);
    expect(served.docs.warnings).toEqual([]);
  });

  test('a response requires the columns that every query loads', () => {
    const { Author, Book } = served.definitions;
    expect(Author.required).toEqual(['id', 'name', 'phone', 'motto', 'createdAt', 'deletedAt', 'address']);
    expect(Book.required).toEqual(['id']);
  });

  test('a request requires only what the database cannot fill in', () => {
    expect(served.definitions.AuthorRequest.required).toEqual(['name']);
  });

  test('nullable columns, default: null, optional relations and their ids admit null', () => {
    const { Author, Book, Address } = served.definitions;
    expect([Author, Book, Address].map(nullableIn)).toEqual([
      ['phone', 'motto', 'deletedAt'],
      ['editor', 'editorRef'],
      ['city'],
    ]);
  });

  test('a lazy relation is left out', () => {
    expect(served.definitions.Book.properties).not.toHaveProperty('reviewer');
  });

  test('a date or time column is not a timestamp, unless a transformer makes it one', () => {
    const { id: _, ...columns } = served.definitions.Reading.properties;
    expect(columns).toEqual({
      day: { type: 'string' },
      dayAsText: { type: 'string', format: 'date' },
      startsAt: { type: 'string' },
      converted: { type: 'string', format: 'date-time' },
    });
  });

  test('a parent entity admits the columns of its children, which are nullable', () => {
    const { Attachment, Photo } = served.definitions;
    expect([Attachment.additionalProperties, Photo.additionalProperties]).toEqual([{}, undefined]);
    expect([Photo.required, nullableIn(Photo)]).toEqual([['id', 'width'], ['width']]);
  });

  test('a spread of entities keeps the rules of their columns', () => {
    const { Author, Reading } = served.definitions;
    expect(served.schemaAt('/spread').properties).toEqual({ ...Author.properties, ...Reading.properties });
  });

  test('a property that is copied from a column is as nullable and as optional as the column', () => {
    const { Summary } = served.definitions;
    expect(nullableIn(Summary)).toEqual(['motto', 'city', 'editorRef', 'width']);
    expect(Summary.required).toEqual(['id', 'motto', 'city', 'width']);
  });

  test('a query with select keeps its declared type, and one without is reported for its extra fields', async () => {
    const { schemaAt, warnings } = await serveWithTypes(load, load('typeorm').ProjectionController);
    expect(Object.keys(schemaAt('/names/selected').properties)).toEqual(['name']);
    expect(warnings).toMatchObject([
      { where: 'ProjectionController.whole', message: expect.stringContaining('phone') },
    ]);
  });

  test('the rules apply to decorated properties without sourceTypes', async () => {
    class Visit {
      @ApiModelProperty() @Column('date', { default: null }) day: Date;
    }
    const { document } = await describeType(Visit);
    expect(document.definitions.Visit.properties.day).toEqual({ type: 'string', 'x-nullable': true });
  });
}
