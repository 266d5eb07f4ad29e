import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { ownRedis } from '../chaos/servers';
import {
  built,
  describeCluster,
  describeWith,
  dropNamespace,
  freePort,
  randomNamespace,
  REDIS_URL,
  run,
  temporaryDirectory,
  useSandbox,
} from '../support';

const serve = (...flags) =>
  run(process.execPath, [
    built('zsandbox'),
    'serve',
    '--port=0',
    '--http-port=0',
    '--data-dir',
    temporaryDirectory(),
    ...flags,
  ]);
const failure = (pattern) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^zsandbox: ${pattern}\n$`)),
});

function fileWith(name, text) {
  const path = join(temporaryDirectory(), name);
  writeFileSync(path, text);
  return path;
}

describe('a start that cannot work says why in one line', () => {
  const running = useSandbox('embedded');

  test('a port in use', async () => {
    const { port } = new URL(running.httpUrl);
    expect(await serve('--http-port', port)).toEqual(failure(`Port ${port} on 127.0.0.1 is in use.*--http-port\\.`));
  });

  test('a data directory that another process has', async () => {
    const { pid } = running.processes.zsandbox[0].child;
    expect(await serve('--data-dir', running.dataDir)).toEqual(
      failure(`The data directory .* is in use by process ${pid}\\..*`),
    );
    expect((await running.admin.get('/zosmf/info')).status).toBe(200);
  });

  test('a data directory that cannot be written', async () => {
    const file = fileWith('file', '');
    for (const directory of [file, join(file, 'data'), '/proc/zsandbox/data'])
      expect(await serve('--data-dir', directory)).toEqual(
        failure('Cannot write to the data directory .*--data-dir\\.'),
      );
  });

  test('a data directory of a newer format', async () => {
    const directory = join(fileWith('format.json', '{"format":2}'), '..');
    expect(await serve('--data-dir', directory)).toEqual(
      failure('The data directory .* has format version 2, .*Upgrade zsandbox\\.'),
    );
  });

  test('a bad configuration key, flag or certificate', async () => {
    expect(await serve('--config', fileWith('c.yaml', 'tso: { maxStatless: 3 }'))).toEqual(
      failure('.*c.yaml: unknown key tso.maxStatless\\..*'),
    );
    expect(await serve('--port', 'https')).toEqual(failure('--port: must be a port number from 0 to 65535\\.'));
    expect(await serve('--tls-cert', fileWith('a.pem', 'x'), '--tls-key', fileWith('b.pem', 'y'))).toEqual(
      failure('Cannot use .*a.pem with .*'),
    );
  });

  test('an unreachable Redis, without its password', async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const env = { ZSANDBOX_REDIS_URL: `redis://:hunter2@${address}`, ZSANDBOX_DATA_DIR: temporaryDirectory() };
    expect(await run(process.execPath, [built('restfiles')], { env })).toEqual(
      failure(`Cannot reach Redis at redis://${address} .*REDIS_URL\\.`),
    );
  });
});

describeWith('redis-server')('a Redis that answers but cannot serve', () => {
  test.each([
    [['--rename-command', 'EVAL', ''], 'Cannot run scripts on Redis at .*Use Redis 7 or later.*'],
    [['--maxmemory', '1'], 'Redis is not usable \\(OOM .*'],
  ])('with %j is named in one line', async (settings, line) => {
    const redis = await ownRedis(...settings);
    await redis.start();
    const env = { ZSANDBOX_REDIS_URL: redis.url, ZSANDBOX_DATA_DIR: temporaryDirectory() };
    expect(await run(process.execPath, [built('restfiles')], { env }).finally(redis.kill)).toEqual(failure(line));
  });
});

describeCluster('a Redis namespace of a newer format', () => {
  test('is refused', async () => {
    const [namespace, redis] = [randomNamespace(), new Redis(REDIS_URL)];
    await redis.hset(`${namespace}:values`, 'stamp', '{"format":2}').finally(() => redis.disconnect());
    const env = {
      ZSANDBOX_REDIS_URL: REDIS_URL,
      ZSANDBOX_NAMESPACE: namespace,
      ZSANDBOX_DATA_DIR: temporaryDirectory(),
    };
    const result = await run(process.execPath, [built('restfiles')], { env }).finally(() => dropNamespace(namespace));
    expect(result).toEqual(failure(`The Redis namespace ${namespace} has format version 2, .*`));
  });
});

describe('across restarts', () => {
  const sandbox = useSandbox('embedded', { config: { users: [{ userid: 'ALICE', password: 'first' }] } });
  const canSignIn = async (userid, password) => (await sandbox.as(userid, password).get('/zosmf/info')).status === 200;
  const restartWith = (env) => {
    Object.assign(sandbox.processes.zsandbox[0].env, env);
    return sandbox.restart();
  };

  test("a user's own password stays until the configuration changes it, and the certificate stays", async () => {
    const certificate = () => readFileSync(join(sandbox.dataDir, 'tls/certificate.pem'), 'utf8');
    const first = certificate();
    await sandbox.admin.put('/zosmf/services/authenticate', {
      json: { userID: 'ALICE', oldPwd: 'first', newPwd: 'own' },
    });
    await sandbox.restart();
    expect(await canSignIn('ALICE', 'own')).toBe(true);
    writeFileSync(sandbox.configFile, 'users: [{ userid: alice, password: 007 }]');
    await sandbox.restart();
    expect([await canSignIn('ALICE', 'own'), await canSignIn('ALICE', '007')]).toEqual([false, true]);
    expect(certificate()).toBe(first);
    const curl = await run('curl', [
      '-sS',
      '--cacert',
      join(sandbox.dataDir, 'tls/certificate.pem'),
      `${sandbox.url}/healthz`,
    ]);
    expect(curl).toMatchObject({ code: 0, stderr: '' });
  });

  test('off loopback, SYS1 gives way to a generated password or the given one', async () => {
    await restartWith({ ZSANDBOX_PUBLISHED_HOST: '0.0.0.0' });
    const generated = [...sandbox.output.matchAll(/IBMUSER, password (\S+)/g)].at(-1)[1];
    expect([await canSignIn('IBMUSER', 'SYS1'), await canSignIn('IBMUSER', generated)]).toEqual([false, true]);
    await restartWith({ ZSANDBOX_ADMIN_PASSWORD: 'chosen-by-operator' });
    expect([await canSignIn('IBMUSER', generated), await canSignIn('IBMUSER', 'chosen-by-operator')]).toEqual([
      false,
      true,
    ]);
    expect(sandbox.output).not.toContain('chosen-by-operator');
    expect(readFileSync(join(sandbox.dataDir, 'store/data.mdb')).includes('chosen-by-operator')).toBe(false);
  });
});
