import { startGateway, welcome, type Gateway } from '@zsandbox/gateway';
import { loadConfig, readSettings, type Config, type Settings } from '@zsandbox/platform/config';
import { openEmbeddedPlatform } from '@zsandbox/platform/embedded';
import type { Service, ServiceFactory } from '@zsandbox/platform/http';
import { createLogger } from '@zsandbox/platform/logging';
import { runUntilSignalled } from '@zsandbox/platform/runtime';
import { createRestfiles } from '@zsandbox/restfiles';
import { createTsoSession } from '@zsandbox/tso-session';
import { createZfileRunner } from '@zsandbox/zfile-runner';

/** All four services in this process. */
export async function startEmbedded(settings: Settings, config: Config): Promise<Gateway> {
  const platform = await openEmbeddedPlatform({ settings, config, log: createLogger('zsandbox', settings.logLevel) });
  const started: Service[] = [];
  const start = async (create: ServiceFactory): Promise<Service> => {
    try {
      started.push(await create(platform));
      return started.at(-1)!;
    } catch (error) {
      await Promise.all(started.map(async (service) => service.stop?.()));
      await platform.close();
      throw error;
    }
  };
  return startGateway(platform, {
    restfiles: await start(createRestfiles),
    'tso-session': await start(createTsoSession),
    'zfile-runner': await start(createZfileRunner),
  });
}

export function serve(flags: Record<string, string>): void {
  runUntilSignalled(async () => {
    const settings = readSettings(flags);
    const gateway = await startEmbedded(settings, await loadConfig(settings.config));
    console.log(welcome(gateway));
    return gateway;
  });
}
