import { listen, type Listener, type Service, type ServiceName } from '@zsandbox/platform/http';
import type { Platform, Running } from '@zsandbox/platform/runtime';
import { createGatewayApp } from './app';
import { startChores } from './chores';
import { Journal } from './journal/journal';
import type { AdminPassword } from './provision/admin-password';
import { loadCertificate } from './provision/certificate';
import { withControlLock } from './provision/lock';
import { provision } from './provision/provision';

export type Services = Record<ServiceName, Service>;

export interface Gateway extends Running {
  url: string;
  httpUrl: string;
  adminPassword: AdminPassword;
}

/** Sets the sandbox up if it is new, and listens. The gateway takes over the platform and the services, and stops them. */
export async function startGateway(platform: Platform, services: Services): Promise<Gateway> {
  const { host, port, httpPort } = platform.settings;
  const listeners: Listener[] = [];
  const journal = new Journal(platform);
  const stopChores = startChores(platform, journal);
  const stop = async (): Promise<void> => {
    await Promise.all(listeners.map((listener) => listener.close()));
    await Promise.all([stopChores(), ...Object.values(services).map(async (service) => service.stop?.())]);
    await platform.close();
  };
  try {
    const [adminPassword, tls] = await withControlLock(platform, () =>
      Promise.all([provision(platform), loadCertificate(platform)]),
    );
    const app = createGatewayApp(platform, services, journal);
    listeners.push(await listen(app, { host, port, tls, setting: '--port' }));
    listeners.push(await listen(app, { host, port: httpPort, setting: '--http-port' }));
    return { url: listeners[0]!.url, httpUrl: listeners[1]!.url, adminPassword, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
