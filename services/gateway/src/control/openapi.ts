import type { Router } from 'express';
import { createRouter, sendJson } from '@zsandbox/platform/http';

export function openApiRoutes(): Router {
  // Building its schemas would slow every start.
  let document: Promise<object> | undefined;
  return createRouter().get('/openapi.json', async (_req, res) => {
    document ??= import('../openapi/document').then(({ openApiDocument }) => openApiDocument());
    sendJson(res, 200, await document);
  });
}
