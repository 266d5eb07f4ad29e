import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { describeWith, ROOT, run, TOOLS } from '../support';

const OURS = ['gateway', 'restfiles', 'tso-session', 'zfile-runner'];

async function resolved(env) {
  const { code, stdout, stderr } = await run(TOOLS['docker-compose'], ['config'], { cwd: ROOT, env });
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return parse(stdout).services;
}

describeWith('docker-compose')('docker-compose.yml', () => {
  test('is valid, and publishes only the gateway, on loopback', async () => {
    const services = await resolved();
    expect(Object.keys(services).sort()).toEqual([...OURS, 'rabbitmq', 'redis'].sort());
    for (const [name, service] of Object.entries(services)) {
      expect(service).toMatchObject({ restart: 'unless-stopped', healthcheck: { test: expect.any(Array) } });
      const published = service.ports?.map((port) => port.host_ip ?? port.split(':')[0]);
      expect(published).toEqual(name === 'gateway' ? ['127.0.0.1', '127.0.0.1'] : undefined);
    }
    const dockerfile = readFileSync(join(ROOT, 'Dockerfile'), 'utf8');
    for (const name of OURS) expect(dockerfile).toContain(` AS ${services[name].build.target}\n`);
  });

  test('tells the gateway when it is published beyond loopback', async () => {
    expect((await resolved({ BIND: '0.0.0.0' })).gateway.environment.ZSANDBOX_PUBLISHED_HOST).toBe('0.0.0.0');
  });
});
