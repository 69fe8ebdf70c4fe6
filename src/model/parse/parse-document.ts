import { isObject } from '../../support/json';
import { show } from '../../support/wording';
import { isOpenApi3 } from '../from-openapi3/from-openapi3';
import type { OpenApiDocument } from '../openapi';
import type { SwaggerDocument } from '../swagger';
import { decode } from './decode';
import { opensLikeJson } from './json-syntax';
import { readJson } from './read-json';
import { readYaml, type FileData } from './read-yaml';
import { restoreText } from './restore-text';
import { parseErrorAt, pasteHint, type SwaggerParseError } from './source';

/**
 * Reads a Swagger 2.0 file, JSON or YAML, from text or from bytes in UTF-8 or UTF-16, and keeps
 * every field. It throws a `SwaggerParseError` for a broken file; `validateSwagger` checks the content.
 */
export function parseSwagger(textOrBytes: string | Uint8Array): SwaggerDocument {
  const text = decode(textOrBytes);
  const data = readVersioned(text);
  if (data.swagger !== undefined) return asSwagger(data, text);
  throw versionErrorAt(
    'openapi',
    text,
    `This is an OpenAPI 3 file (openapi: ${show(data.openapi)}). Only Swagger 2.0 can be read here: use parseDocument.`,
  );
}

/** As `parseSwagger`, for a Swagger 2.0, OpenAPI 3.0 or OpenAPI 3.1 file. `validateDocument` checks the content. */
export function parseDocument(textOrBytes: string | Uint8Array): SwaggerDocument | OpenApiDocument {
  const text = decode(textOrBytes);
  const data = readVersioned(text);
  if (data.swagger !== undefined) return asSwagger(data, text);
  const version = data.openapi;
  if (isOpenApi3(data)) return data;
  throw versionErrorAt(
    'openapi',
    text,
    `The version is ${show(version)}. Only OpenAPI 3.0.x and 3.1.x can be read, written in full, as in openapi: 3.1.0.`,
  );
}

/** The data of a JSON or YAML text. */
export function readData(text: string): FileData {
  return opensLikeJson(text) ? readJson(text) : readYaml(text);
}

function readVersioned(text: string): Record<string, unknown> {
  const file = readData(text);
  const { data } = file;
  if (!isObject(data) || (data.swagger === undefined && data.openapi === undefined)) {
    const what =
      data === undefined
        ? 'The file is empty'
        : 'The file has no swagger field at its top, and no openapi field';
    throw parseErrorAt(
      text,
      0,
      `${what}. A Swagger document starts with swagger: "2.0".${pasteHint(text)}`,
      'not-swagger',
    );
  }
  restoreText(data, file, opensLikeJson(text));
  return data;
}

function asSwagger(data: Record<string, unknown>, text: string): SwaggerDocument {
  if (data.swagger === '2.0') return data as unknown as SwaggerDocument;
  throw versionErrorAt(
    'swagger',
    text,
    `The version is ${show(data.swagger)}. Only swagger: "2.0" can be read.`,
  );
}

function versionErrorAt(field: string, text: string, message: string): SwaggerParseError {
  const offset = text.search(new RegExp(`\\b${field}["']?\\s*:`));
  return parseErrorAt(text, Math.max(offset, 0), message, 'not-swagger');
}
