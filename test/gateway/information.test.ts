import { inBothModes, send } from '../support';

inBothModes({ config: { systems: [{ nickname: 'sya' }, { nickname: 'SYB' }] } }, (sandbox) => {
  test('/zosmf/info describes z/OSMF 29', async () => {
    const { status, json, headers } = await sandbox.admin.get('/zosmf/info');
    expect(status).toBe(200);
    expect(json).toMatchObject({
      zosmf_version: '29',
      zos_version: '05.29.00',
      api_version: '1',
      zosmf_hostname: '127.0.0.1',
    });
    expect(json.zosmf_port).toBe(new URL(sandbox.httpUrl).port);
    expect(headers).toMatchObject({
      'content-language': 'en-US',
      'x-content-type-options': 'nosniff',
      pragma: 'no-cache',
    });
  });

  test('the topology lists the configured systems', async () => {
    const { json } = await sandbox.admin.get('/zosmf/resttopology/systems');
    expect(json).toMatchObject({ numRows: 2, items: [{ systemNickName: 'SYA' }, { systemNickName: 'SYB' }] });
  });

  test('health and readiness need no credentials, over HTTP or HTTPS', async () => {
    expect((await send(sandbox.httpUrl, 'GET', '/healthz')).status).toBe(200);
    expect((await send(sandbox.url, 'GET', '/readyz')).json).toMatchObject({
      status: 'ready',
      checks: { store: 'ok' },
    });
  });

  test('an unknown context root is an HTML page, and jobs are refused by name', async () => {
    const page = await send(sandbox.httpUrl, 'GET', '/nowhere');
    expect([page.status, page.headers['content-type']]).toEqual([404, 'text/html; charset=utf-8']);
    const jobs = await sandbox.admin.get('/zosmf/restjobs/jobs');
    expect([jobs.status, jobs.json.message]).toEqual([501, expect.stringMatching(/jobs.*not emulated/)]);
  });

  test('zowe zosmf check status', async () => {
    const { code, stdout } = await sandbox.zowe(['zosmf', 'check', 'status']);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/zosmf_full_version: +29\.0/)]);
  });
});
