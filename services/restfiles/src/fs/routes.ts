import type { RequestHandler } from 'express';
import { FileError } from '@zsandbox/host/files';
import type { Platform } from '@zsandbox/platform/runtime';
import { explainFileError, type FileOperation, restError } from '../errors';
import { type Handler, isUtilityRequest, resource } from '../requests';
import { readUnixFile } from './read';
import { writeUnixFile } from './write';

/** Gives the handler's file errors the form that the host has for that operation. */
function operation(name: FileOperation, handler: Handler): Handler {
  return (request) =>
    handler(request).catch((error: unknown) => {
      throw error instanceof FileError ? explainFileError(name, error) : error;
    });
}

const notEmulated: Handler = ({ req }) => Promise.reject(restError('unknownResource', { path: req.originalUrl }));

const list = notEmulated;
const utility = notEmulated;
const read = operation('read', readUnixFile);
const write = operation('write', writeUnixFile);

export function unixFileRoutes(platform: Platform): RequestHandler {
  return resource(platform, '/zosmf/restfiles/fs', {
    GET: (request) => (request.path === '/' ? list(request) : read(request)),
    PUT: (request) => (isUtilityRequest(request.req) ? utility(request) : write(request)),
  });
}
