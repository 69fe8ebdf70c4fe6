// Written by `apidocket types` from the source. Do not edit: run that command again.
/* eslint-disable */
// prettier-ignore
export const sourceTypes: { version: number; entries: string[] } = { version: 1, entries: [
  '{"entry":"controller","id":"UserController","name":"UserController","decorated":["find","add"],"recorded":["find","add"],"label":"/users"}',
  '{"entry":"handler","id":"UserController.find","arguments":[{"type":"number","text":"Whose"}],"returns":{"kind":"union","of":[{"kind":"ref","id":"PageOfUser"},"undefined"]},"throws":[{"status":409,"text":"Busy"}],"doc":{"text":"Find one"},"returnsText":"The page"}',
  '{"entry":"handler","id":"UserController.add","arguments":[{"type":{"kind":"ref","id":"User"}}],"returns":{"kind":"ref","id":"User"}}',
  '{"entry":"class","id":"User","name":"User","decorated":["email"],"recorded":["email"],"type":"User"}',
  '{"entry":"type","id":"PageOfUser","name":"PageOfUser","type":{"kind":"object","members":[{"key":"items","type":{"kind":"array","of":{"kind":"ref","id":"User"}}}]}}',
  '{"entry":"type","id":"Role","name":"Role","type":{"kind":"enum","members":[["Admin","admin"],["Guest","guest"]]}}',
  '{"entry":"type","id":"User","name":"User","type":{"kind":"object","class":"User","members":[{"key":"email","type":"string","doc":{"text":"Where to write","example":"a@example.com"}},{"key":"role","type":{"kind":"union","of":[{"kind":"ref","id":"Role"},"undefined"]},"optional":true},{"key":"born","type":{"kind":"union","of":["date","null"]}},{"key":"place","type":{"kind":"tuple","of":["number","number"],"least":2,"most":2}},{"key":"flags","type":{"kind":"object","members":[],"values":{"kind":"union","of":[{"kind":"literal","value":"off"},{"kind":"literal","value":"on"}]}}}]}}',
] };
