// Written by `apidocket types` from the source. Do not edit: run that command again.
// prettier-ignore
export const sourceTypes: { version: number; entries: string[] } = { version: 2, entries: [
  '{"entry":"controller","id":"OrderController","name":"OrderController","decorated":["find"],"recorded":["find"],"label":"/orders","uses":["signedIn"]}',
  '{"entry":"handler","id":"OrderController.find","arguments":[{"type":"number"}],"returns":{"kind":"ref","id":"Order"},"throws":[{"status":410,"text":"It was cancelled"}],"errors":[{"classes":["OutOfStock"],"texts":[]},{"classes":["Locked"],"type":{"kind":"ref","id":"Locked"},"texts":[],"status":423},{"classes":["NotFoundError","HttpError"],"isHttpError":true,"texts":["No such order","It was deleted"],"httpCode":404}]}',
  '{"entry":"middleware","id":"OrderErrorHandler","name":"OrderErrorHandler","role":"global","isClass":true,"replies":[{"way":"json","statuses":[409],"body":{"kind":"object","members":[{"key":"code","type":"string"}]},"when":["OutOfStock"]},{"way":"json","statuses":[],"statusFrom":["httpCode"],"body":{"kind":"object","members":[{"key":"reason","type":"string"}]},"when":["HttpError"]},{"way":"json","statuses":[500],"body":{"kind":"object","members":[{"key":"crashed","type":"boolean"}]},"when":[]}]}',
  '{"entry":"middleware","id":"signedIn","name":"signedIn","role":"before","replies":[{"way":"json","statuses":[401],"body":{"kind":"object","members":[{"key":"reason","type":"string"}]}}]}',
  '{"entry":"class","id":"Locked","name":"Locked","decorated":[],"recorded":[],"type":"Locked"}',
  '{"entry":"type","id":"Locked","name":"Locked","type":{"kind":"object","class":"Locked","members":[{"key":"status","type":"number","initialized":true}]}}',
  '{"entry":"type","id":"Order","name":"Order","type":{"kind":"object","members":[{"key":"id","type":"number"},{"key":"note","type":{"kind":"union","of":["null","string"]}}]}}',
] };
