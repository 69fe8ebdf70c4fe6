// Reading, checking and dereferencing files. Each job runs in a fresh process, which is this file with arguments.
const { execFileSync } = require('node:child_process');
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { median, printTable } = require('./table');

const head = { swagger: '2.0', info: { title: 'Things', version: '1' } };
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const ref = (index) => ({ $ref: `#/definitions/Thing${index}` });

function documentOf(models) {
  const fields = Object.fromEntries(
    times(10, (index) => [`field${index}`, { type: 'string', description: 'One of its fields' }]),
  );
  const model = (index) => ({
    type: 'object',
    properties: { ...fields, ...(index % 10 > 0 && { parent: ref(index - 1) }) },
  });
  const responses = (index) => ({ 200: { description: 'OK', schema: ref(index) } });
  const pathItem = (index) => ({
    get: { responses: responses(index) },
    put: { parameters: [{ name: 'body', in: 'body', schema: ref(index) }], responses: responses(index) },
  });
  return {
    ...head,
    paths: Object.fromEntries(times(models, (index) => [`/things${index}`, pathItem(index)])),
    definitions: Object.fromEntries(times(models, (index) => [`Thing${index}`, model(index)])),
  };
}

const withDefinitions = (definitions) => ({ ...head, paths: {}, definitions });
const FILES = {
  '4 MB': () => documentOf(4000),
  '63 MiB': () => documentOf(66_700),
  '4,000 problems': () =>
    withDefinitions(Object.fromEntries(times(4000, (index) => [`M${index}`, { type: 'text' }]))),
  '40,000 problems': () =>
    withDefinitions(Object.fromEntries(times(40_000, (index) => [`M${index}`, { type: 'text' }]))),
  'an enum of 3,000': () => withDefinitions({ Long: { enum: times(3000, String) } }),
  'an enum of 30,000': () => withDefinitions({ Long: { enum: times(30_000, String) } }),
};

const JOBS = {
  'JSON.parse': () => (file) => JSON.parse(readFileSync(file, 'utf8')),
  parseSwagger:
    ({ parseSwagger }) =>
    (file) =>
      parseSwagger(readFileSync(file)),
  'parseSwagger and dereference':
    ({ parseSwagger, dereference }) =>
    (file) =>
      dereference(parseSwagger(readFileSync(file))),
  "swagger-parser's dereference"() {
    const parser = require('@apidevtools/swagger-parser');
    return (file) => parser.dereference(file);
  },
  validateSwagger({ validateSwagger }) {
    // The first call compiles the official schema.
    validateSwagger(withDefinitions({ A: { type: 'text' } }));
    return (file) => validateSwagger(JSON.parse(readFileSync(file, 'utf8')));
  },
};

async function runJob(job, file) {
  const work = JOBS[job](require('apidocket/model'));
  const start = performance.now();
  await work(file);
  console.log(JSON.stringify([performance.now() - start, process.resourceUsage().maxRSS / 1024]));
}

exports.files = () => {
  const rows = Object.entries(FILES).flatMap(([name, make]) => {
    const file = join(__dirname, 'generated/file.json');
    writeFileSync(file, JSON.stringify(make()));
    const jobs = { '4 MB': Object.keys(JOBS).slice(0, 4), '63 MiB': ['JSON.parse', 'parseSwagger'] }[
      name
    ] ?? ['validateSwagger'];
    return jobs.map((job) => {
      const runs = times(5, () => JSON.parse(execFileSync(process.execPath, [__filename, job, file])));
      const [ms, megabytes] = [0, 1].map((index) => median(runs.map((run) => run[index])).toFixed(0));
      return [name, job, `${ms} ms`, `${megabytes} MB`];
    });
  });
  printTable('Files', ['file', 'job', 'time', 'peak memory'], rows);
};

if (require.main === module) runJob(...process.argv.slice(2));
