import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const LIMITS = { maxStateless: 2, maxStateful: 2, maxSessPerUser: 99, maxSessions: 2000 };

/**
 * The few routes that the load tester uses, on loopback, with faults that the product does not have:
 * `surplus` admits that many sessions beyond a quota, `hides` lists no session, `leaks` ends none,
 * and `torn` adds to each list a session that is never seen again.
 */
export async function startMock({ product = 'zsandbox', surplus = 0, hides, leaks, torn, reason = 'Full.' } = {}) {
  const mock = { requests: [], users: new Set() };
  const sessions = new Map();
  let count = 0;

  async function issue(userid, { tsoCmd, cmdState: kind = 'stateless', servletKey }) {
    if (servletKey) return [200, { servletKey }];
    const held = [...sessions.values()].filter((session) => session.userid === userid && session.kind === kind);
    if (held.length >= LIMITS.maxStateful + surplus) return [500, { returnCode: 8, reasonCode: 39, reason }];
    const asid = String(++count);
    sessions.set(asid, { userid, kind, asid, startedAt: new Date().toISOString() });
    if (kind === 'stateful') return [200, { servletKey: asid }];
    await sleep(Number(tsoCmd.split(' ')[1] ?? 0) * 1000);
    sessions.delete(asid);
    return [200, {}];
  }

  function list() {
    const open = hides ? [] : [...sessions.values()];
    const ghosts = torn && open.length > 0 ? [{ ...open[0], asid: String(++count) }] : [];
    return [200, { limits: LIMITS, sessions: [...open, ...ghosts] }];
  }

  async function answer(req) {
    const [userid] = atob(req.headers.authorization?.slice('Basic '.length) ?? '').split(':');
    const name = req.url.split('/').at(-1);
    if (req.url === '/healthz') return [200, { product }];
    if (req.method === 'GET') return list();
    if (req.method === 'PUT') return issue(userid, await json(req));
    if (req.method === 'POST') mock.users.add((await json(req)).userid);
    else if (req.url.startsWith('/sandbox/v1/users/')) mock.users.delete(name);
    else if (!leaks) sessions.delete(name);
    return [200, {}];
  }

  const server = createServer(async (req, res) => {
    mock.requests.push({ url: req.url, authorization: req.headers.authorization });
    const [status, body] = await answer(req);
    res.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(mock, {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  });
}
