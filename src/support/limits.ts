/** Limits that stop an unbounded input early, with a message that names the limit. docs/limits.md explains each. */
export const LIMITS = {
  inlineDepth: 100,
  modelClasses: 50_000,
  pathForms: 256,
  sourceDepth: 12,
  sourceTypes: 500,
  sourceParts: 20_000,
  callDepth: 100,
  requestsPerOperation: 400,
  pairsPerOperation: 40,
  responseBytes: 5 * 1024 * 1024,
  fileBytes: 64 * 1024 * 1024,
  yamlBytes: 16 * 1024 * 1024,
  nesting: 500,
  aliasValues: 1_000_000,
  dereferencedObjects: 1_000_000,
} as const;
