import { send } from '../../support';
import { FS, PASSWORD, succeed } from '../support';

const on = (system, userid, password) => ({
  ...(system && { 'X-IBM-Target-System': system }),
  ...(userid && { 'X-IBM-Target-System-User': userid }),
  ...(password && { 'X-IBM-Target-System-Password': password }),
});

export function targetSystems(sandbox) {
  let caller, remote;
  const addUser = (fields) => sandbox.addUser({ password: PASSWORD, ...fields });
  const logOn = (json) => caller.post('/zosmf/gateway/logon', { json });
  beforeEach(async () => ([caller, remote] = [await addUser(), await addUser()]));

  /** The user that a request acts as, or the status that refuses it. */
  async function actor(headers, user = caller) {
    const { status, json } = await user.put('/zosmf/tsoApp/v1/tso', { headers, json: { tsoCmd: 'LISTUSER' } });
    return status === 200 ? /USER=(\w+)/.exec(JSON.stringify(json))[1] : status;
  }

  test('with single sign-on a user is the same user there, with the same rights', async () => {
    expect(await actor(on('sy2'))).toBe(caller.userid);
    const { text } = await caller.put(`${FS}${remote.home}/planted`, { headers: on('SY2'), body: 'x' });
    expect(text).toContain('Permission denied');
    expect(await actor(on('NOWHERE'))).toBe(400);
  });

  test('without single sign-on, even an administrator needs a password', async () => {
    expect([await actor(on('STRICT')), await actor(on('STRICT'), sandbox.admin)]).toEqual([401, 401]);
    expect(await actor(on('STRICT', remote.userid, `not ${PASSWORD}`))).toBe(401);
    expect(await actor(on('STRICT', remote.userid, PASSWORD))).toBe(remote.userid);
  });

  test('a user id without a password, or either without another system, is ignored', async () => {
    const noSystem = on('', 'IBMUSER', PASSWORD);
    for (const headers of [on('SY2', 'IBMUSER'), on('SY2', '', PASSWORD), on('SY1', 'IBMUSER', PASSWORD), noSystem])
      expect(await actor(headers)).toBe(caller.userid);
    expect(await actor(on('STRICT', 'IBMUSER'))).toBe(401);
  });

  test("the target's credentials stand in for no sign-in, and open none of the gateway's own API", async () => {
    const headers = on('SY2', 'IBMUSER', PASSWORD);
    expect((await send(sandbox.httpUrl, 'GET', `${FS}/etc/hello.txt`, { headers })).status).toBe(401);
    expect((await caller.get('/sandbox/v1/users', { headers })).status).toBe(403);
  });

  test('credentials are remembered for that caller and that system, until the password changes', async () => {
    await actor(on('STRICT', remote.userid, PASSWORD));
    expect(await actor(on('STRICT'))).toBe(remote.userid);
    expect([await actor({}), await actor(on('SY2'))]).toEqual([caller.userid, caller.userid]);
    expect(await actor(on('STRICT'), remote)).toBe(401);
    const json = { userID: remote.userid, oldPwd: PASSWORD, newPwd: `new ${PASSWORD}` };
    await succeed(remote.put('/zosmf/services/authenticate', { json }));
    expect(await actor(on('STRICT'))).toBe(401);
  });

  test('a secondary logon serves later requests, and a failed one changes nothing', async () => {
    const json = { target: 'strict', userid: remote.userid, password: PASSWORD };
    expect((await logOn({ ...json, password: `not ${PASSWORD}` })).status).toBe(401);
    expect((await logOn({ ...json, target: 'NOWHERE' })).status).toBe(400);
    expect((await logOn({ target: 'STRICT' })).status).toBe(400);
    expect(await actor(on('STRICT'))).toBe(401);
    expect((await logOn(json)).json).toEqual({ timeout: 495 * 60_000 });
    expect(await actor(on('STRICT'))).toBe(remote.userid);
  });

  test("whoever gets a deleted user's id inherits no logon", async () => {
    await succeed(logOn({ target: 'STRICT', userid: 'IBMUSER', password: PASSWORD }));
    await succeed(sandbox.admin.delete(`/sandbox/v1/users/${caller.userid}`));
    expect(await actor(on('STRICT'), await addUser({ userid: caller.userid }))).toBe(401);
  });

  test.each(['latin1', 'utf8'])('a password beyond ASCII may come as %s', async (encoding) => {
    const { userid, password } = await addUser({ password: `${PASSWORD}é` });
    const headers = on('STRICT', userid, Buffer.from(password, encoding).toString('latin1'));
    expect((await caller.get(`${FS}/etc/hello.txt`, { headers })).status).toBe(200);
  });
}
