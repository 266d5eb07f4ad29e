import { logOn, sessionsOf } from '../support';

const SESSIONS = '/sandbox/v1/tso/sessions';

export function sessionList(sandbox) {
  test("users see and end their own sessions, and an administrator anyone's", async () => {
    const [owner, other] = [await sandbox.addUser(), await sandbox.addUser()];
    const { servletKey } = await logOn(owner);
    await logOn(owner);
    const { limits, sessions } = (await owner.get(SESSIONS)).json;
    expect(limits).toEqual({ maxStateless: 45, maxStateful: 45, maxSessPerUser: 99, maxSessions: 2000 });
    expect(sessions).toContainEqual({
      userid: owner.userid,
      system: 'SY1',
      asid: expect.stringMatching(/^[0-9A-F]{4}$/),
      kind: 'stateful',
      servletKey,
      startedAt: expect.stringMatching(/^\d{4}-.*Z$/),
      secondsLeft: expect.any(Number),
    });
    expect((await sandbox.admin.get(SESSIONS)).json.sessions).toContainEqual(expect.objectContaining({ servletKey }));
    expect((await other.get(`${SESSIONS}?userid=${owner.userid}`)).json.sessions).toEqual([]);

    const end = async (user, index) => (await user.delete(`${SESSIONS}/${sessions[index].asid}`)).status;
    expect([await end(other, 0), await end(owner, 0), await end(owner, 0), await end(sandbox.admin, 1)]).toEqual([
      404, 204, 404, 204,
    ]);
    expect(await sessionsOf(owner)).toEqual([]);
  });
}
