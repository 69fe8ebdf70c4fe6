// What one require adds to a process that has routing-controllers loaded, as every app has.
require('reflect-metadata');
require('routing-controllers');

const start = performance.now();
require(process.argv[2]);
console.log(JSON.stringify({ ms: performance.now() - start }));
