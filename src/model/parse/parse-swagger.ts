import { copyJson, isObject } from '../../support/json';
import { show } from '../../support/wording';
import type { SwaggerDocument } from '../swagger';
import { decode } from './decode';
import { checkJsonSyntax, opensLikeJson } from './json-syntax';
import { readYaml } from './read-yaml';
import { restoreText } from './restore-text';
import { faultAt } from './source';

/**
 * Reads a Swagger 2.0 file, JSON or YAML, from text or from bytes in UTF-8 or UTF-16, and keeps
 * every field. It throws a `SwaggerParseError` for a broken file; `validateSwagger` judges the rest.
 */
export function parseSwagger(textOrBytes: string | Uint8Array): SwaggerDocument {
  const text = decode(textOrBytes);
  const isJson = opensLikeJson(text);
  if (isJson) checkJsonSyntax(text);
  const { data, asTyped } = readYaml(text);
  const refuse = (field: string, message: string): Error => {
    const offset = text.search(new RegExp(`\\b${field}["']?\\s*:`));
    return faultAt(text, Math.max(offset, 0), message, 'not-swagger');
  };

  if (isObject(data) && data.swagger === undefined && data.openapi !== undefined) {
    const message = `This is an OpenAPI 3 file (openapi: ${show(data.openapi)}). Only Swagger 2.0 can be read.`;
    throw refuse('openapi', message);
  }
  if (!isObject(data) || data.swagger === undefined) {
    const what = data === undefined ? 'The file is empty' : 'The file has no swagger field at its top';
    throw faultAt(text, 0, `${what}. A Swagger document starts with swagger: "2.0".`, 'not-swagger');
  }

  // The copy gives each use of a YAML anchor its own objects.
  const document = copyJson(data) as unknown as SwaggerDocument;
  restoreText(document, asTyped, isJson);
  if (document.swagger !== '2.0') {
    throw refuse('swagger', `The version is ${show(document.swagger)}. Only swagger: "2.0" can be read.`);
  }
  return document;
}
