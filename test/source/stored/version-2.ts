// Written by `apidocket types` from the source. Do not edit: run that command again.
// prettier-ignore
export const sourceTypes: { version: number; entries: string[] } = { version: 2, entries: [
  '{"entry":"controller","id":"KiteController","name":"KiteController","decorated":["find"],"recorded":["find"],"label":"/kites","uses":["signedIn"]}',
  '{"entry":"handler","id":"KiteController.find","arguments":[{"type":"number"}],"returns":{"kind":"object","members":[{"key":"kite","type":{"kind":"ref","id":"Kite"}},{"key":"note","type":{"kind":"union","of":["string","null"]}}]},"errors":[{"classes":["NotFoundError","HttpError"],"isHttpError":true,"texts":["There is no such kite"],"httpCode":404}]}',
  '{"entry":"middleware","id":"ErrorHandler","name":"ErrorHandler","role":"global","isClass":true,"replies":[{"way":"json","statuses":[500],"statusFrom":["httpCode"],"body":{"kind":"object","members":[{"key":"reason","type":"string"}]},"when":[]}]}',
  '{"entry":"middleware","id":"signedIn","name":"signedIn","role":"before","replies":[{"way":"json","statuses":[401],"body":{"kind":"object","members":[{"key":"reason","type":"string"}]}}]}',
  '{"entry":"type","id":"Kite","name":"Kite","type":{"kind":"object","members":[{"key":"colour","type":"string","doc":{"rules":{"minLength":"3"}}},{"key":"tail","type":{"kind":"tuple","of":["number","string"],"least":2,"most":2,"fixed":2}},{"key":"code","type":{"kind":"pattern","pattern":"^k[+-]?(\\\\d+\\\\.?\\\\d*|\\\\.\\\\d+)([eE][+-]?\\\\d+)?$"}},{"key":"maker","type":{"kind":"ref","id":"Maker"}}]}}',
  '{"entry":"type","id":"Maker","name":"Maker","type":{"kind":"object","members":[{"key":"name","type":"string"}]}}',
] };
