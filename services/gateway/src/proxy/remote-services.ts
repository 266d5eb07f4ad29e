import http from 'node:http';
import { json } from 'node:stream/consumers';
import { StartupError, UnavailableError } from '@zsandbox/platform/errors';
import { ApiError, callerOf, gatewayWord, type Service, type ServiceName } from '@zsandbox/platform/http';
import type { Platform } from '@zsandbox/platform/runtime';
import type { Services } from '../gateway';
import { forward, headersToSendOn } from './forward';
import { Replicas, type Replica } from './replicas';

const READY_TIMEOUT_MS = 6000;
/** Less than the services keep a connection, so that it is always this side that closes one. */
const IDLE_CONNECTION_MS = 60_000;

function parseUrls(name: ServiceName, list: string | undefined): URL[] {
  const urls = (list ?? '').split(',').map((url) => URL.parse(url.trim()));
  if (urls.every((url) => url?.protocol === 'http:')) return urls as URL[];
  const variable = `ZSANDBOX_${name.replace('-', '_').toUpperCase()}_URLS`;
  throw new StartupError(`Set ${variable} to the http:// URLs of the ${name} service, separated by commas.`);
}

async function checkReady(name: ServiceName, replica: Replica): Promise<void> {
  const answer = await new Promise<http.IncomingMessage>((resolve, reject) => {
    const options = { ...replica, path: '/readyz', agent: false, signal: AbortSignal.timeout(READY_TIMEOUT_MS) };
    http.get(options, resolve).on('error', (error) => reject(new UnavailableError(`The ${name} service`, error)));
  });
  const { checks } = (await json(answer)) as { checks: Record<string, string> };
  if (answer.statusCode !== 200) throw new Error(Object.values(checks).find((result) => result !== 'ok'));
}

function distrustedBy(name: ServiceName): ApiError {
  const problem = `The ${name} service and the gateway hold different secrets: Redis lost its data between their starts, or they do not share it.`;
  return new ApiError(503, 'unavailable', `${problem} Restart them all on the same Redis and namespace.`);
}

function remoteService({ secret }: Platform, name: ServiceName, urls: string | undefined): Service {
  const replicas = new Replicas(parseUrls(name, urls));
  const agent = new http.Agent({ keepAlive: true, maxFreeSockets: 512, timeout: IDLE_CONNECTION_MS });
  return {
    async router(req, res) {
      // The gateway's word replaces any that the client made up.
      const headers = Object.assign(headersToSendOn(req.headers), gatewayWord(callerOf(req), secret));
      headers['x-forwarded-proto'] = req.protocol;
      for (const replica of await replicas.inTurn()) {
        if (res.destroyed) return;
        const outcome = await forward(req, res, replica, { agent, headers });
        if (outcome === 'answered' || res.destroyed) return;
        replicas.shun(replica);
        if (outcome === 'distrusted') throw distrustedBy(name);
        if (outcome === 'lost') break;
      }
      throw new UnavailableError(`The ${name} service`);
    },
    checks: {
      async [name]() {
        const all = await replicas.inTurn();
        if (all.length === 0) throw new UnavailableError(`The ${name} service`);
        await Promise.any(all.map((replica) => checkReady(name, replica))).catch(({ errors }: AggregateError) => {
          throw errors[0];
        });
      },
    },
    stop: () => Promise.resolve(agent.destroy()),
  };
}

/** The cluster's services, as the gateway reaches them over kept-alive connections. */
export function remoteServices(platform: Platform): Services {
  const { restfilesUrls, tsoSessionUrls, zfileRunnerUrls } = platform.settings;
  return {
    restfiles: remoteService(platform, 'restfiles', restfilesUrls),
    'tso-session': remoteService(platform, 'tso-session', tsoSessionUrls),
    'zfile-runner': remoteService(platform, 'zfile-runner', zfileRunnerUrls),
  };
}
