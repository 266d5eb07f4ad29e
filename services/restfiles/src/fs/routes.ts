import type { RequestHandler } from 'express';
import { FileError } from '@zsandbox/host/files';
import type { Platform } from '@zsandbox/platform/runtime';
import { explainFileError, type FileOperation } from '../errors';
import { type Handler, isUtilityRequest, resource } from '../requests';
import { createUnixFile } from './create';
import { deleteUnixFile } from './delete';
import { listUnixFiles } from './list';
import { readUnixFile } from './read';
import { runUtility } from './utilities';
import { writeUnixFile } from './write';

/** Gives the handler's file errors the form that the host has for that operation. */
function operation(name: FileOperation, handler: Handler): Handler {
  return (request) =>
    handler(request).catch((error: unknown) => {
      throw error instanceof FileError ? explainFileError(name, error) : error;
    });
}

const list = operation('list', listUnixFiles);
const read = operation('read', readUnixFile);
const write = operation('write', writeUnixFile);

export function unixFileRoutes(platform: Platform): RequestHandler {
  return resource(platform, '/zosmf/restfiles/fs', {
    GET: (request) => (request.path === '/' ? list(request) : read(request)),
    PUT: (request) => (isUtilityRequest(request.req) ? runUtility(request) : write(request)),
    POST: operation('create', createUnixFile),
    DELETE: operation('delete', deleteUnixFile),
  });
}
