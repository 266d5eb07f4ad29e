import { send } from '../../support';
import { requestOf, ROUTES } from '../routes';
import { peopleOf, PRIVATE, summary } from '../support';

export function everyRoute(sandbox) {
  test.each(ROUTES.map((row) => [row.route, row]))('%s', async (_, row) => {
    const people = peopleOf(sandbox);
    const { method, path, json, body, user, entitledHeaders } = await requestOf(row, people);

    expect((await send(sandbox.httpUrl, method, path, { json, body })).status).toBe(401);
    const toOther = summary(await people.other.request(method, path, { json, body }));
    expect(toOther).toMatch(row.other);
    expect(toOther).not.toContain(PRIVATE);
    expect(summary(await user.request(method, path, { json, body, headers: entitledHeaders }))).toMatch(row.entitled);
  });

  test('no other spelling of a path gets past sign-in or the check for an administrator', async () => {
    const { other } = peopleOf(sandbox);
    for (const path of [
      '/sandbox/v1/snapshots/',
      '/sandbox/v1/snapshots#',
      '/sandbox/v1\\snapshots#',
      '/sandbox/v1//snapshots',
      '/sandbox/v1/SNAPSHOTS',
      '/sandbox/v1/%73napshots',
      '/zosmf/services/../../sandbox/v1/snapshots',
      '/ibmzosmf/api/v1/zosmf/../sandbox/v1/snapshots',
      '/zfile/../metrics',
      `${sandbox.httpUrl}/metrics`,
    ]) {
      expect([path, (await send(sandbox.httpUrl, 'GET', path)).status]).toEqual([path, 401]);
      expect(`${(await other.get(path)).status} ${path}`).toMatch(/^40[34] /);
    }
  });
}
