import express from 'express';
import fc from 'fast-check';
import Koa from 'koa';
import {
  Get,
  getMetadataArgsStorage,
  JsonController,
  useExpressServer,
  useKoaServer,
} from 'routing-controllers';
import { build, isExpress5, isKoa } from '../support/app';
import { operationsOf } from '../support/validate';

const COMMON = ['/a', '/b', '/7', '/a.b', '/:#', '/:#-:#', '/a-:#', '/:#.json', '/a\\:b'];
const PIECES = isKoa
  ? [...COMMON, '/:#?', '/:#(\\d+)', '/:#(a|b)?', '/(.*)', '/:#*', '/:#+', '{/a}', '{/b-:#}?']
  : isExpress5
    ? [...COMMON, '{/:#}', '{/a}', '{/b{/:#}}', '/*#', '/a{.:#}', '/:"#"']
    : [...COMMON, '/:#?', '/:#(\\d+)', '/:#(a|b)?', '/*', '/:#(*)', '/a.:#?', '/:#*'];
const SEGMENTS = ['a', 'b', '7', 'a.b', 'x-7', 'a-7', '7.json', 'a:b', 'a.7'];

const pathArbitrary = fc
  .tuple(fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }), fc.constantFrom('', '/'))
  .map(([pieces, end]) => {
    let count = 0;
    return pieces.join('').replaceAll('#', () => `p${count++}`) + end;
  });

/** The document of one handler for each path, and the handler that the router picks for a URL. */
async function compare(paths: string[]) {
  getMetadataArgsStorage().reset();
  @JsonController()
  class Routes {}
  paths.forEach((path, index) => {
    Routes.prototype[`h${index}`] = () => index;
    Get(path)(Routes.prototype, `h${index}`);
  });
  const built = await build(Routes);
  if (isKoa) {
    const { router } = useKoaServer(new Koa(), built.routing).middleware.find(
      (each) => 'router' in each,
    ) as any;
    return { ...built, handlerFor: (url: string) => router.stack.findIndex((layer) => layer.match(url)) };
  }
  const app: any = useExpressServer(express(), built.routing);
  const layers = (isExpress5 ? app.router : app._router).stack.filter((layer) => layer.route);
  return { ...built, handlerFor: (url: string) => layers.findIndex((layer) => layer.match(url)) };
}

function fill({ path, parameters }) {
  const sample = ({ pattern }) => ['9', 'a'].find((value) => !pattern || new RegExp(pattern).test(value));
  return path.replace(/\{(.*?)\}/g, (_, name) => sample(parameters.find((each) => each.name === name)));
}

const toRegExp = ({ path, parameters }) =>
  new RegExp(
    `^${path
      .replace(/\/$/, '')
      .replaceAll('.', '\\.')
      .replace(/\{(.*?)\}/g, (_, name) =>
        parameters.find((each) => each.name === name)['x-wildcard'] ? '.*' : '[^/]+',
      )}/?$`,
  );

const urls = [0, 1, 2]
  .reduce((all) => [...all, ...all.flatMap((url) => SEGMENTS.map((segment) => `${url}/${segment}`))], [''])
  .slice(1);

test('the server matches every documented template, and nothing else', async () => {
  const property = fc.asyncProperty(pathArbitrary, async (path) => {
    const { document, handlerFor, codes } = await compare([path]);
    const operations = operationsOf(document);
    expect(operations.map(fill).filter((url) => handlerFor(url) < 0)).toEqual([]);
    if (codes.includes('ambiguous-path')) return;
    const templates = operations.map(toRegExp);
    expect(
      urls.filter((url) => handlerFor(url) === 0 && !templates.some((template) => template.test(url))),
    ).toEqual([]);
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});

test('a route that is reported as shadowed is never reached', async () => {
  let shadowed = 0;
  const short = pathArbitrary.filter((path) => path.split('/').length < 4);
  const property = fc.asyncProperty(fc.array(short, { minLength: 3, maxLength: 6 }), async (paths) => {
    const { warnings, handlerFor } = await compare(paths);
    const reached = new Set(urls.map((url) => `Routes.h${handlerFor(url)}`));
    const places = warnings.filter(({ code }) => code === 'shadowed-route').map(({ where }) => where);
    shadowed += places.length;
    expect(places.filter((place) => reached.has(place))).toEqual([]);
  });
  await fc.assert(property, { seed: 11, numRuns: 60 });
  expect(shadowed).toBeGreaterThan(20);
});

test('any text as a path gives a valid document', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'/ab:*?(){}[]\\.+-"|$ é1'), maxLength: 14 });
  const property = fc.asyncProperty(text, async (path) => {
    @JsonController('/')
    class Routes {
      @Get(path) show() {}
    }
    const { document, codes } = await build(Routes);
    expect(operationsOf(document).length + codes.length).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});
