import type { RequestHandler } from 'express';
import { deleteDataSet } from '@zsandbox/host/datasets';
import type { Platform } from '@zsandbox/platform/runtime';
import { type Handler, isUtilityRequest, resource } from '../requests';
import { readContent, writeContent } from './content';
import { create } from './create';
import { asOperation, notEmulated } from './errors';
import { sendDataSets, sendMembers } from './list';
import { libraryPath, targetOf } from './target';
import { runUtility } from './utilities';

const get: Handler = (request) => {
  if (request.path === '/') return sendDataSets(request);
  const path = libraryPath(request.path);
  if (path === undefined) return asOperation(request, 'transfer', readContent(request));
  return asOperation(request, 'members', sendMembers({ ...request, path }));
};

export function dataSetRoutes(platform: Platform): RequestHandler {
  return resource(platform, '/zosmf/restfiles/ds', {
    GET: get,
    PUT: (request) =>
      asOperation(request, 'transfer', (isUtilityRequest(request.req) ? runUtility : writeContent)(request)),
    POST: (request) => asOperation(request, 'create', create(request)),
    async DELETE(request) {
      await asOperation(request, 'delete', deleteDataSet(request.host, targetOf(request)));
      request.res.status(204).end();
    },
  });
}

export function accessMethodRoutes(platform: Platform): RequestHandler {
  return resource(platform, '/zosmf/restfiles/ams', {
    PUT: () => Promise.reject(notEmulated('Access method services (IDCAMS), and with them VSAM and aliases, are')),
  });
}
