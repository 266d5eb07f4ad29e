import { createRouter, type ServiceFactory } from '@zsandbox/platform/http';

export const createTsoSession: ServiceFactory = () => Promise.resolve({ router: createRouter() });
