// Written by `apidocket types` from the source. Do not edit: run that command again.
// prettier-ignore
export const sourceTypes: { version: number; entries: string[] } = { version: 3, entries: [
  // #region OrderController
  '{"entry":"controller","id":"OrderController","name":"OrderController","decorated":[],"recorded":[],"label":"/orders","uses":["signedIn@src/app.ts"]}',
  '{"entry":"middleware","id":"signedIn@src/app.ts","name":"signedIn","role":"before","responses":[{"kind":"json","body":{"kind":"object","members":[{"key":"reason","type":"string"}]},"value":{"kind":"constant","value":{"reason":"Sign in"}},"statuses":[401]}]}',
  // #endregion OrderController
  // #region OrderController.find
  '{"entry":"handler","id":"OrderController.find","arguments":[{"type":"number"}],"returns":{"kind":"ref","id":"Order"},"throws":[{"status":410,"text":"It was cancelled"}],"raises":[{"classes":["OutOfStock","Error"],"fields":{"code":"OUT_OF_STOCK"}},{"classes":["Locked","Error"],"fields":{"status":423},"type":{"kind":"ref","id":"Locked"}},{"classes":["routing-controllers:NotFoundError","routing-controllers:HttpError","Error"],"fields":{"httpCode":404,"name":"NotFoundError","message":"No such order"}},{"classes":["routing-controllers:NotFoundError","routing-controllers:HttpError","Error"],"fields":{"httpCode":404,"name":"NotFoundError","message":"It was deleted"}}]}',
  '{"entry":"class","id":"Locked","name":"Locked","decorated":[],"recorded":[],"type":"Locked"}',
  '{"entry":"type","id":"Locked","name":"Locked","type":{"kind":"object","class":"Locked","members":[{"key":"status","type":"number","initialized":true}]}}',
  '{"entry":"type","id":"Order","name":"Order","type":{"kind":"object","members":[{"key":"id","type":"number"},{"key":"note","type":{"kind":"union","of":["null","string"]}}]}}',
  // #endregion OrderController.find
  // Used by no handler
  '{"entry":"middleware","id":"OrderErrorHandler@src/app.ts","name":"OrderErrorHandler","role":"global","isClass":true,"branches":[{"when":{"kind":"instanceOf","class":"OutOfStock"},"response":{"kind":"json","body":{"kind":"object","members":[{"key":"code","type":"string"}]},"value":{"kind":"object","members":[{"key":"code","value":{"kind":"property","of":{"kind":"error"},"key":"code"}}]},"status":{"kind":"constant","value":409}},"testedClass":"OutOfStock"},{"when":{"kind":"instanceOf","class":"routing-controllers:HttpError"},"response":{"kind":"json","body":{"kind":"object","members":[{"key":"reason","type":"string"}]},"value":{"kind":"object","members":[{"key":"reason","value":{"kind":"property","of":{"kind":"error"},"key":"message"}}]},"status":{"kind":"property","of":{"kind":"error"},"key":"httpCode"}},"testedClass":"HttpError"},{"response":{"kind":"json","body":{"kind":"object","members":[{"key":"crashed","type":"boolean"}]},"value":{"kind":"constant","value":{"crashed":true}},"status":{"kind":"constant","value":500}}}]}',
] };
