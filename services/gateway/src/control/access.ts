import type { RequestHandler } from 'express';
import { adminOf } from '@zsandbox/platform/http';

export const administratorsOnly: RequestHandler = (req, _res, next) => {
  adminOf(req);
  next();
};
