import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { send, User } from './http';
import { AMQP_URL, dropNamespace, MODES, randomNamespace, REDIS_URL } from './infrastructure';
import { built, freePort, run, ServerProcess, temporaryDirectory } from './processes';
import { zoweAt } from './zowe';

const SERVICES = ['restfiles', 'tso-session', 'zfile-runner'];

/**
 * The built product as child processes. Options: `config` (an object), `env`, and for a cluster `replicas`: a number,
 * or one by service such as `{ 'tso-session': 2 }`.
 */
export class Sandbox {
  /** By service name; the embedded process is under `zsandbox`. Each has `kill(signal)`, `start()`, `url` and `output`. */
  processes = {};
  private userCount = 0;

  constructor(mode, options = {}) {
    Object.assign(this, { mode, options });
  }

  /** Starts whatever is not running, and waits until all is ready. */
  async start() {
    if (!this.directory) await this.layOut();
    const all = Object.values(this.processes).flat();
    all.forEach((server) => server.start());
    for (const server of all) await server.until(async () => (await send(server.url, 'GET', '/readyz')).status === 200);
    return this;
  }

  async restart(signal = 'SIGTERM') {
    await this.kill(signal);
    await this.start();
  }

  async kill(signal = 'SIGKILL') {
    await Promise.all(Object.values(this.processes).flatMap((servers) => servers.map((server) => server.kill(signal))));
  }

  async stop() {
    await this.kill();
    if (this.namespace && !this.options.env?.ZSANDBOX_REDIS_URL) await dropNamespace(this.namespace);
  }

  /** All that the processes have printed. */
  get output() {
    return Object.values(this.processes)
      .flatMap((servers) => servers.map((server) => server.output))
      .join('');
  }

  as(userid, password) {
    return new User(this.httpUrl, userid, password);
  }

  /** A new user, who gives a test a home directory and quotas of its own. */
  async addUser({ userid = `USER${++this.userCount}`, password = 'secret', ...rest } = {}) {
    const { status, text } = await this.admin.post('/sandbox/v1/users', { json: { userid, password, ...rest } });
    if (status !== 201) throw new Error(`Cannot add ${userid}: ${text}`);
    return this.as(userid, password);
  }

  async advanceClock(advanceSeconds) {
    const { status, text } = await this.admin.post('/sandbox/v1/clock', { json: { advanceSeconds } });
    if (status !== 200) throw new Error(`Cannot move the clock: ${text}`);
  }

  /** Runs the `zsandbox` command against this sandbox. Gives `{code, stdout, stderr}`. */
  cli(args, { user = this.admin, env, ...options } = {}) {
    const connection = { ZSANDBOX_URL: this.httpUrl, ZSANDBOX_USER: user.userid, ZSANDBOX_PASSWORD: user.password };
    return run(process.execPath, [built('zsandbox'), ...args], { env: { ...connection, ...env }, ...options });
  }

  /** Runs the unmodified Zowe CLI over HTTPS. `user: null` gives it no credentials. Gives `{code, stdout, stderr}`. */
  zowe(args, options) {
    return zoweAt(this.url, this.directory, args, { user: this.admin, ...options });
  }

  /** Chooses the directories, ports and namespace. `start` does this if nobody has. */
  async layOut() {
    const { config = {}, env, replicas = 1 } = this.options;
    this.directory = temporaryDirectory();
    this.dataDir = join(this.directory, 'data');
    this.configFile = join(this.directory, 'config.json');
    writeFileSync(this.configFile, JSON.stringify(config));
    const [port, httpPort] = [await freePort(), await freePort()];
    this.url = `https://127.0.0.1:${port}`;
    this.httpUrl = `http://127.0.0.1:${httpPort}`;
    this.admin = this.as('IBMUSER', env?.ZSANDBOX_ADMIN_PASSWORD ?? 'SYS1');

    const common = { ZSANDBOX_DATA_DIR: this.dataDir, ZSANDBOX_CONFIG: this.configFile };
    const server = (name, args, ownPort, own) => {
      const variables = { ...common, ZSANDBOX_HTTP_PORT: ownPort, ...own, ...env };
      const child = new ServerProcess(process.execPath, [built(name), ...args], variables);
      (this.processes[name] ??= []).push(Object.assign(child, { url: `http://127.0.0.1:${ownPort}` }));
    };
    if (this.mode === 'embedded') return server('zsandbox', ['serve'], httpPort, { ZSANDBOX_PORT: port });

    this.namespace = randomNamespace();
    Object.assign(common, {
      ZSANDBOX_REDIS_URL: REDIS_URL,
      ZSANDBOX_AMQP_URL: AMQP_URL,
      ZSANDBOX_NAMESPACE: this.namespace,
    });
    const gateway = { ZSANDBOX_PORT: port };
    for (const name of SERVICES) {
      const count = typeof replicas === 'number' ? replicas : (replicas[name] ?? 1);
      for (let index = 0; index < count; index++) server(name, [], await freePort());
      gateway[`ZSANDBOX_${name.replace('-', '_').toUpperCase()}_URLS`] = this.processes[name]
        .map(({ url }) => url)
        .join();
    }
    server('gateway', [], httpPort, gateway);
  }
}

/** A sandbox that runs for the enclosing `describe`. */
export function useSandbox(mode, options) {
  const sandbox = new Sandbox(mode, options);
  beforeAll(() => sandbox.start());
  afterAll(() => sandbox.stop());
  return sandbox;
}

/** Declares the tests once for each mode, with a sandbox that they share. */
export function inBothModes(options, declare) {
  describe.each(MODES)('%s', (mode) => {
    declare(useSandbox(mode, options));
  });
}
