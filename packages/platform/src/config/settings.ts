import * as z from 'zod';
import { StartupError } from '../errors';
import { LOG_LEVELS } from '../logging';

const PORT_RULE = 'must be a port number from 0 to 65535';
const port = z.coerce.number(PORT_RULE).int(PORT_RULE).min(0, PORT_RULE).max(65_535, PORT_RULE);

/** Where one process listens and keeps its data. `httpPort` is the flag `--http-port` and `ZSANDBOX_HTTP_PORT`. */
const settingsSchema = z.object({
  host: z.string().default('127.0.0.1'),
  port: port.default(10_443),
  httpPort: port.default(10_480),
  dataDir: z.string().default('.zsandbox'),
  config: z.string().optional(),
  seed: z.string().optional(),
  tlsCert: z.string().optional(),
  tlsKey: z.string().optional(),
  logLevel: z.enum(LOG_LEVELS).default('info'),
  adminPassword: z.string().max(100).optional(),
  /** The address that a container's ports are published on, which decides whether the sandbox counts as loopback. */
  publishedHost: z.string().optional(),

  redisUrl: z.url({ protocol: /^rediss?$/, error: 'must be a redis:// URL' }).default('redis://127.0.0.1:6379'),
  amqpUrl: z.url({ protocol: /^amqps?$/, error: 'must be an amqp:// URL' }).default('amqp://127.0.0.1:5672'),
  namespace: z
    .string()
    .regex(/^[\w.:-]{1,100}$/, 'must be letters, digits or _.:-')
    .default('zsandbox'),
  /** Comma-separated URLs of each service's replicas, for the gateway. */
  restfilesUrls: z.string().optional(),
  tsoSessionUrls: z.string().optional(),
  zfileRunnerUrls: z.string().optional(),
});

export type Settings = z.output<typeof settingsSchema>;

const variableOf = (name: string): string => `ZSANDBOX_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;

/** A flag wins over its variable. An empty variable counts as unset, as Compose passes those. */
export function readSettings(flags: Record<string, unknown> = {}, env: NodeJS.ProcessEnv = process.env): Settings {
  const given = Object.keys(settingsSchema.shape).map((name) => [
    name,
    flags[name] ?? (env[variableOf(name)] || undefined),
  ]);
  const result = settingsSchema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  const name = String(path[0]);
  const source = flags[name] === undefined ? variableOf(name) : `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  throw new StartupError(`${source}: ${message}.`);
}
