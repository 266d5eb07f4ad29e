import { createRouter, type ServiceFactory } from '@zsandbox/platform/http';

export const createRestfiles: ServiceFactory = () => Promise.resolve({ router: createRouter() });
