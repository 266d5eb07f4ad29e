import type { Router } from 'express';
import { createRouter, metricsRoute } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Journal } from '../journal/journal';
import { administratorsOnly } from './access';
import { clockRoutes } from './clock';
import { faultRoutes } from './faults';
import { journalRoutes } from './journal';
import { openApiRoutes } from './openapi';
import { resetRoutes } from './reset';
import { snapshotRoutes } from './snapshots';
import { userRoutes } from './users';

const ROUTE_GROUPS = [userRoutes, clockRoutes, resetRoutes, snapshotRoutes, faultRoutes, openApiRoutes];

/** The sandbox's own API. */
export function controlRoutes(platform: Platform, journal: Journal): Router {
  return createRouter()
    .get('/metrics', administratorsOnly, metricsRoute(platform))
    .use('/sandbox/v1', ...ROUTE_GROUPS.map((routes) => routes(platform)), journalRoutes(platform, journal));
}
