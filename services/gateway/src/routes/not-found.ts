import type { RequestHandler } from 'express';
import { ApiError, rawTarget, routeGroupOf } from '@zsandbox/platform/http';

/** Services of a real z/OSMF that a client may well try. */
const NOT_EMULATED = new Map([
  ['restjobs', 'The z/OS jobs REST interface'],
  ['workflow', 'The z/OSMF workflow service'],
  ['provisioning', 'Cloud provisioning'],
  ['swmgmt', 'Software management'],
  ['variables', 'The system variable service'],
  ['notifications', 'The notification service'],
]);

/** The host answers an unknown context root with a page, and asks for no sign-in. */
export const pageNotFound: RequestHandler = (req, res, next) => {
  if (routeGroupOf(req.originalUrl)) return next();
  res
    .status(404)
    .type('html')
    .send('<!DOCTYPE html><title>Context Root Not Found</title><h1>Context Root Not Found</h1>\n');
};

export const notEmulated: RequestHandler = (req, _res, next) => {
  const [, root, service = ''] = rawTarget(req).path.split('/');
  const name = root === 'zosmf' ? NOT_EMULATED.get(service) : undefined;
  next(name && new ApiError(501, 'not-emulated', `${name} (/zosmf/${service}) is not emulated by zsandbox.`));
};
