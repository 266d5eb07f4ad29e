import type { Router } from 'express';
import { createRouter } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import { clockRoutes } from './clock';
import { userRoutes } from './users';

const ROUTE_GROUPS = [userRoutes, clockRoutes];

/** The sandbox's own API. */
export function controlRoutes(platform: Platform): Router {
  return createRouter().use('/sandbox/v1', ...ROUTE_GROUPS.map((routes) => routes(platform)));
}
