import * as z from 'zod';
import { inBothModes, send } from '../support';
import { API, call } from './support';

inBothModes({}, (sandbox) => {
  let operations;
  beforeAll(async () => {
    const { paths } = await call(sandbox.admin, 'GET', '/openapi.json');
    operations = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ path, method: method.toUpperCase(), ...operation })),
    );
  });
  const schemaOf = ({ content }) => content?.['application/json']?.schema;

  test('every success that the document promises comes, in the promised form', async () => {
    const seen = new Set();
    const use = async (id, { query = '', json, body, ...values } = {}) => {
      const { method, path, requestBody, responses } = operations.find(({ operationId }) => operationId === id);
      if (json) z.fromJSONSchema(schemaOf(requestBody)).parse(json);
      const target = path.replace(/\{(\w+)\}/, (_, name) => values[name]) + query;
      const answer = await sandbox.admin.request(method, target, { json, body });
      const promised = responses[answer.status];
      expect([id, answer.status, answer.headers['content-type']?.split(';')[0]]).toEqual([
        id,
        promised && answer.status,
        Object.keys(promised?.content ?? {})[0],
      ]);
      if (answer.json) z.fromJSONSchema(schemaOf(promised)).parse(answer.json);
      seen.add(`${id} ${answer.status}`);
      return answer.json ?? answer.bytes;
    };

    await use('addUser', { json: { userid: 'ann', password: 'x', groups: ['dev'], admin: false } });
    await use('reset', { json: { userid: 'ann' } });
    await use('deleteUser', { userid: 'ann' });
    await use('changeClock', { json: { advanceSeconds: 1, frozen: false } });
    await use('saveSnapshot', { json: { name: 'a', replace: true } });
    await use('importSnapshot', {
      name: 'b',
      query: '?replace=true',
      body: await use('exportSnapshot', { name: 'a' }),
    });
    await use('restoreSnapshot', { name: 'b' });
    await use('deleteSnapshot', { name: 'b' });
    const fault = await use('addFault', {
      json: { path: '*/info', method: 'GET', count: 1, error: 'tso:4', detail: 'x' },
    });
    await sandbox.admin.get('/zosmf/info');
    await sandbox.admin.tso('TIME', { cmdState: 'stateful' });
    await use('changeZfileSettings', { json: { state: 'NORM', gfs: true } });
    await use('runCommand', { json: { command: 'cat', stdin: 'x', maxWaitTime: 60 } });
    const job = await use('runCommand', { json: { command: 'pwd', async: true } });
    await use('cancelJob', job);
    await use('readJob', job);
    for (const { operationId, method, path } of operations)
      if (method === 'GET' && !path.includes('{')) await use(operationId);
    await use('cancelSession', (await use('listSessions')).sessions[0]);
    await use('deleteFault', fault);
    for (const id of ['issueToken', 'clearFaults', 'clearJournal']) await use(id);

    const promised = operations.flatMap(({ operationId, responses }) =>
      Object.keys(responses).flatMap((status) => (status.startsWith('2') ? [`${operationId} ${status}`] : [])),
    );
    expect([...seen].sort()).toEqual(promised.sort());
  });

  test('each route refuses exactly those whom the document says it does', async () => {
    const user = await sandbox.addUser();
    for (const { method, path, description } of operations) {
      const target = path.replace(/\{\w+\}/, 'x');
      const json = path === `${API}/reset` ? { userid: user.userid } : undefined;
      const [nobody, ordinary] = [
        await send(sandbox.httpUrl, method, target),
        await user.request(method, target, { json }),
      ];
      expect([method, path, nobody.status, ordinary.status === 403]).toEqual([
        method,
        path,
        401,
        description === 'For administrators.',
      ]);
    }
  });
});
