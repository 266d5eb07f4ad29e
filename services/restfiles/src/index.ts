import type { RequestHandler } from 'express';
import { createRouter, rawTarget, type ServiceFactory } from '@zsandbox/platform/http';
import { fileSystemRoutes } from './datasets/file-systems';
import { accessMethodRoutes, dataSetRoutes } from './datasets/routes';
import { restError, sendRestErrors } from './errors';
import { unixFileRoutes } from './fs/routes';

const RESOURCES = [unixFileRoutes, dataSetRoutes, fileSystemRoutes, accessMethodRoutes];

const refuseUnknownResource: RequestHandler = (req, _res, next) => {
  const { path } = rawTarget(req);
  next(/^\/zosmf\/restfiles(\/|$)/.test(path) ? restError('unknownResource', { path }) : undefined);
};

export const createRestfiles: ServiceFactory = (platform) => {
  const resources = RESOURCES.map((routes) => routes(platform));
  return Promise.resolve({
    router: createRouter().use(...resources, refuseUnknownResource, sendRestErrors(platform.log)),
  });
};
