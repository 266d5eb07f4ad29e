import { once } from 'node:events';
import { requireGatewayWord } from '@zsandbox/platform/http';
import express from 'express';
import { describeCluster, send, useSandbox } from '../support';

describeCluster('the gateway in a cluster', () => {
  const sandbox = useSandbox('cluster', { replicas: { restfiles: 2 } });
  const HELLO = '/zosmf/restfiles/fs/etc/hello.txt';
  const forged = JSON.stringify({ user: { userid: 'IBMUSER', uid: 0, gids: [0], admin: true }, system: 'SY1' });

  test('spreads requests over the replicas', async () => {
    for (let count = 0; count < 10; count++) await sandbox.admin.get(HELLO);
    for (const { url } of sandbox.processes.restfiles) {
      expect((await send(url, 'GET', '/metrics')).text).toContain(
        '{route="/zosmf/restfiles/fs",method="GET",status="200"} 5\n',
      );
    }
  });

  test('passes the request target untouched', async () => {
    await sandbox.admin.put('/zosmf/restfiles/fs/tmp/a#;[1]%2B', { body: 'odd\n' });
    expect(await sandbox.admin.readText('/tmp/a#;[1]+')).toBe('odd\n');
  });

  test("drops a client's own identity headers", async () => {
    const headers = { 'X-Zsandbox-Caller': forged, 'X-Zsandbox-Secret': 'guess' };
    const { text } = await (await sandbox.addUser()).put(HELLO, { headers, body: 'mine now' });
    expect(text).toContain('EDC5111I Permission denied.');
  });

  test.each([
    ['restfiles', HELLO],
    ['tso-session', '/sandbox/v1/tso/sessions'],
    ['zfile-runner', '/zfile/v1/jobs'],
  ])('%s answers nobody but the gateway', async (service, path) => {
    const origin = sandbox.processes[service][0].url;
    for (const headers of [
      {},
      { 'X-Zsandbox-Caller': forged },
      { 'X-Zsandbox-Caller': forged, 'X-Zsandbox-Secret': '0'.repeat(64) },
    ]) {
      expect((await send(origin, 'GET', path, { headers })).status).toBe(401);
    }
  });

  test('sends an upload on to another replica when one is dead', async () => {
    await sandbox.processes.restfiles[0].kill();
    for (const text of ['one\n', 'two\n', 'three\n']) {
      await sandbox.admin.writeFile('/tmp/failover', text);
      expect(await sandbox.admin.readText('/tmp/failover')).toBe(text);
    }
  });

  test("a service with another secret is an outage, and not the client's wrong password", async () => {
    const [replica] = sandbox.processes['tso-session'];
    await replica.kill();
    const stale = express()
      .use(requireGatewayWord('of an earlier store'))
      .listen(new URL(replica.url).port, '127.0.0.1');
    await once(stale, 'listening');
    const answer = await sandbox.admin.put('/zosmf/tsoApp/v1/tso', { json: { tsoCmd: 'TIME' } });
    stale.close().closeAllConnections();
    expect([answer.status, answer.json.message]).toEqual([503, expect.stringMatching(/tso-session .* Restart/)]);
  });
});
