import type { RequestHandler } from 'express';
import type { Platform } from '../runtime';
import type { Checks } from './health';

export const SERVICE_NAMES = ['restfiles', 'tso-session', 'zfile-runner'] as const;
export type ServiceName = (typeof SERVICE_NAMES)[number];

export interface Service {
  /** Matches whole paths. It sees only requests that the gateway has signed in; `callerOf` says who sent one. */
  router: RequestHandler;
  /** What it needs besides the store, for /readyz. */
  checks?: Checks;
  stop?(): Promise<void>;
}

export type ServiceFactory = (platform: Platform) => Promise<Service>;

export interface RouteGroup {
  prefix: string;
  /** Absent where the gateway itself answers. */
  service?: ServiceName;
}

/** The first match counts. The prefixes also label the metrics, so their number stays small. */
const ROUTE_GROUPS: RouteGroup[] = [
  { prefix: '/zosmf/restfiles/fs', service: 'restfiles' },
  { prefix: '/zosmf/restfiles/ds', service: 'restfiles' },
  { prefix: '/zosmf/restfiles', service: 'restfiles' },
  { prefix: '/zosmf/tsoApp', service: 'tso-session' },
  { prefix: '/zosmf/restconsoles', service: 'tso-session' },
  { prefix: '/sandbox/v1/tso', service: 'tso-session' },
  { prefix: '/zfile', service: 'zfile-runner' },
  { prefix: '/sandbox/v1/zfile', service: 'zfile-runner' },
  { prefix: '/zosmf' },
  { prefix: '/gateway' },
  { prefix: '/sandbox' },
  { prefix: '/metrics' },
];

/** Undefined for a request target that is no part of an API. */
export function routeGroupOf(target: string): RouteGroup | undefined {
  return ROUTE_GROUPS.find(({ prefix }) => target.startsWith(prefix) && '/?'.includes(target.charAt(prefix.length)));
}
