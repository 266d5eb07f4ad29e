export { ApiError, BodyError, lastResort, toApiError } from './api-error';
export { bodyOf, parseBody, readJsonBody } from './body';
export { adminOf, callerOf, gatewayWord, requireGatewayWord, setCaller } from './caller';
export { healthRoutes, storeCheck, type Checks } from './health';
export { metricsRoute, observeRequests, requestIdOf, type EndedRequest } from './observe';
export { hangUpSignal, rawTarget, sendJson } from './messages';
export { createApp, createRouter, listen, type Listener } from './server';
export { routeGroupOf, type Service, type ServiceFactory, type ServiceName } from './service';
