import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const LIMITS = { maxStateless: 2, maxStateful: 2, maxSessPerUser: 99, maxSessions: 2000 };

/**
 * The few routes that the load tester uses, on loopback, with faults that the product does not have:
 * `surplus` admits that many sessions beyond a quota, `hides` lists no session, `leaks` ends none,
 * `torn` adds to each list a session that is never seen again, `drops` breaks off each request to end a session,
 * `blind` refuses the list once a session has ended, and `resets` then forgets the users.
 */
export async function startMock({
  product = 'zsandbox',
  surplus = 0,
  hides,
  leaks,
  torn,
  drops,
  blind,
  resets,
  reason = 'Full.',
} = {}) {
  const mock = { requests: [], users: new Set() };
  const sessions = new Map();
  let count = 0;
  let ended = false;

  async function issue(userid, { tsoCmd, cmdState: kind = 'stateless', servletKey }, res) {
    if (servletKey) return [200, { servletKey }];
    const held = [...sessions.values()].filter((session) => session.userid === userid && session.kind === kind);
    if (held.length >= LIMITS.maxStateful + surplus) return [500, { returnCode: 8, reasonCode: 39, reason }];
    const asid = String(++count);
    sessions.set(asid, { userid, kind, asid, servletKey: asid, startedAt: new Date().toISOString() });
    if (kind === 'stateful') return [200, { servletKey: asid }];
    await Promise.race([sleep(Number(tsoCmd.split(' ')[1] ?? 0) * 1000, null, { ref: false }), once(res, 'close')]);
    sessions.delete(asid);
    return [200, {}];
  }

  function list() {
    if (blind && ended) return [503, { message: 'The store is down.' }];
    const open = hides ? [] : [...sessions.values()];
    const ghosts = torn && open.length > 0 ? [{ ...open[0], asid: String(++count) }] : [];
    return [200, { limits: LIMITS, sessions: [...open, ...ghosts] }];
  }

  async function answer(req, res) {
    const [userid] = atob(req.headers.authorization?.slice('Basic '.length) ?? '').split(':');
    const name = req.url.split('/').at(-1);
    if (req.url === '/healthz') return [200, { product }];
    if (resets && ended) mock.users.clear();
    if (req.method === 'GET' && name === 'users')
      return [200, { users: [...mock.users].map((id) => ({ userid: id })) }];
    if (req.method === 'GET') return list();
    if (req.method === 'PUT') return issue(userid, await json(req), res);
    if (req.method === 'POST') mock.users.add((await json(req)).userid);
    else if (req.url.startsWith('/sandbox/v1/users/')) mock.users.delete(name);
    else if (drops) res.destroy();
    else if (!leaks) ended = sessions.delete(name);
    return [200, {}];
  }

  const server = createServer(async (req, res) => {
    mock.requests.push({ url: req.url, authorization: req.headers.authorization });
    const [status, body] = await answer(req, res);
    res.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(mock, {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  });
}
