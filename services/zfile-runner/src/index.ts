import { createRouter, type ServiceFactory } from '@zsandbox/platform/http';

export const createZfileRunner: ServiceFactory = () => Promise.resolve({ router: createRouter() });
