export { ApiError, BodyError, lastResort, toApiError } from './api-error';
export { bodyOf, parseBody, readBody, readJsonBody } from './body';
export { adminOf, callerOf, findCaller, GATEWAY_HEADERS, gatewayWord, requireGatewayWord, setCaller } from './caller';
export { healthRoutes, storeCheck, type Checks } from './health';
export { metricsRoute, observeRequests, requestIdOf, type EndedRequest } from './observe';
export { hangUpSignal, rawTarget, sendJson } from './messages';
export { createApp, createRouter, listen, type Listener } from './server';
export {
  routeGroupOf,
  SERVICE_NAMES,
  type RouteGroup,
  type Service,
  type ServiceFactory,
  type ServiceName,
} from './service';
